import * as vscode from 'vscode';
import { command } from './commands';
import { configuratorUrl } from './configurator-url';
import { activeComponent } from './documents';
import type { Server } from './server';

export function registerWebConfigurator(server: Server): vscode.Disposable[] {
  return [
    command('dovetail.openInWebConfigurator', async () => {
      const { uri } = await activeComponent();
      const id = await server.request('dovetail/componentId', { uri: uri.toString() });
      const template = vscode.workspace.getConfiguration('dovetail').get('roomle.configuratorUrl', '');
      // A `Uri` decodes its query, after which an id with `&` in it would read as two arguments.
      await vscode.commands.executeCommand('vscode.open', configuratorUrl(template, id));
    }),
  ];
}
