// Gives Jupyter's own commands, as its menus do.
window.inJupyter = {
  async until(isSo) {
    for (let tries = 0; tries < 600 && !isSo(); tries++) await new Promise(done => setTimeout(done, 200));
  },

  async notebook() {
    const panel = () => window.jupyterapp?.shell.currentWidget;
    await this.until(() => panel()?.sessionContext?.session?.kernel?.connectionStatus === "connected");
    await panel().sessionContext.session.kernel.info;
    return panel();
  },

  async runAllAndSave() {
    await this.notebook();
    await jupyterapp.commands.execute("notebook:clear-all-cell-outputs");
    await jupyterapp.commands.execute("notebook:run-all-cells");
    await jupyterapp.commands.execute("docmanager:save");
  },

  async clearSetupAndSave() {
    const notebook = (await this.notebook()).content;
    notebook.activeCellIndex = notebook.widgets.findIndex(cell => cell.model.type === "code");
    await jupyterapp.commands.execute("notebook:clear-cell-output");
    await jupyterapp.commands.execute("docmanager:save");
  },

  async drawnCharts(expected) {
    const drawn = () => [...document.querySelectorAll(".vrn-chart")]
      .filter(chart => chart.querySelector(".main-svg :is(.point, .js-line, .js-fill, .hm image)")).length;
    await this.until(() => drawn() >= expected);
    return drawn();
  },
};
0;
