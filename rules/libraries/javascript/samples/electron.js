const { app, ipcMain, shell, BrowserWindow } = require('electron');
const { exec } = require('child_process');

const main = new BrowserWindow();

app.on('open-url', (event, link) => {
  main.webContents.executeJavaScript(`show('${link}')`); // finding: code-injection
  main.webContents.send('show', link);
  shell.openExternal(new URL(link).searchParams.get('next')); // finding: open-redirect
});

ipcMain.handle('usage', (event, folder) => exec(`du ${folder}`)); // finding: command-injection medium
