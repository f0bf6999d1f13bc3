import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { usePage } from '../state/context';
import { Banners } from './banners';
import { handleCameraKey } from './camera-keys';
import { Overlay } from './overlay';
import { TitleBar } from './title-bar';
import { usePicking } from './use-picking';
import { useViewer } from './use-viewer';
import { ViewTools } from './view-tools';

const CANVAS_LABEL = 'The model. Arrow keys orbit, Shift and arrow keys pan, plus and minus zoom, F fits.';

/** The picture of the model, and everything that lies over it. */
export function Stage(): VNode {
  const { state } = usePage();
  const canvas = useRef<HTMLCanvasElement>(null);
  const { viewer, picture, trouble } = useViewer(canvas);
  const picking = usePicking(viewer);
  const isStale = state.failure !== undefined && state.shown !== undefined;
  return (
    <main class="stage" data-stale={isStale || undefined} aria-busy={state.isEvaluating}>
      <TitleBar viewer={viewer} />
      <canvas
        ref={canvas}
        tabIndex={0}
        aria-label={CANVAS_LABEL}
        onKeyDown={viewer && ((event) => handleCameraKey(event, viewer))}
        {...picking}
      />
      {picture && <Overlay picture={picture} />}
      {viewer && state.shown?.bounds && <ViewTools viewer={viewer} />}
      <Banners trouble={trouble} />
    </main>
  );
}
