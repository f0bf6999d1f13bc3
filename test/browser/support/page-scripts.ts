/** These functions run in the page, before its own script. */

/** Counts what the page keeps on the graphics card, and how often it draws and compiles a shader. */
export function watchGraphics() {
  const held = { Buffer: 0, Texture: 0, Program: 0, VertexArray: 0, Framebuffer: 0, Renderbuffer: 0 };
  const graphics = (window.graphics = { held, draws: 0, compilations: 0 });
  const onCall = (method, count) => {
    const original = WebGL2RenderingContext.prototype[method];
    WebGL2RenderingContext.prototype[method] = function (...given) {
      count();
      return original.apply(this, given);
    };
  };
  for (const kind of Object.keys(held)) {
    onCall(`create${kind}`, () => held[kind]++);
    onCall(`delete${kind}`, () => held[kind]--);
  }
  for (const method of ['drawElements', 'drawElementsInstanced', 'drawArrays']) {
    onCall(method, () => graphics.draws++);
  }
  onCall('linkProgram', () => graphics.compilations++);
}

/**
 * Stands in for VS Code. It notes what the page sends, and has `dovetail preview` do the evaluating,
 * unless the test has given the page a function `evaluateUnsaved` for that.
 */
export function actAsEditor(settings) {
  const events = new EventSource('events');
  const connection = new Promise((resolve) => {
    events.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.kind === 'connected') return resolve(message.connection);
      Object.assign(message.settings ?? {}, { inEditor: true }, settings);
      postMessage(message);
    };
  });
  window.sentToEditor = [];
  window.acquireVsCodeApi = () => ({
    getState: () => JSON.parse(sessionStorage.getItem('state')),
    setState: (state) => sessionStorage.setItem('state', JSON.stringify(state)),
    async postMessage(message) {
      if (message.kind === 'evaluate' && window.evaluateUnsaved) {
        const outcome = JSON.parse(await window.evaluateUnsaved(message));
        return postMessage({ kind: 'evaluated', serial: message.serial, outcome });
      }
      window.sentToEditor.push(message);
      if (message.kind !== 'ready' && message.kind !== 'evaluate') return;
      await fetch(`messages?connection=${await connection}`, {
        method: 'POST',
        body: JSON.stringify(message),
      });
    },
  });
}
