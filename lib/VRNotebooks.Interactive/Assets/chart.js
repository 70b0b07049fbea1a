(() => {
  const inJupyter = Boolean(document.getElementById("jupyter-config-data"));
  const pause = milliseconds => new Promise(done => setTimeout(done, milliseconds));
  const run = source => new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src: source, onload, onerror }));
  }).then(() => window.Plotly ?? Promise.reject());

  // In Jupyter the set-up cell's output carries plotly.js, so that an exported page has it too.
  const carried = async () => {
    const bytes = Uint8Array.from(atob(document.querySelector(".vrn-plotly").textContent), letter => letter.charCodeAt(0));
    const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
    document.head.append(Object.assign(document.createElement("script"), { text }));
    return window.Plotly ?? Promise.reject();
  };

  // Jupyter's address is not the notebook's folder, but in a moment it rewrites the link so that it leads there.
  const besideNotebook = async chart => {
    const link = chart.querySelector("link");
    for (let tries = 0; inJupyter && tries < 100 && !link?.getAttribute("href").includes("/files/"); tries++) await pause(50);
    return run(link?.href ?? "js/" + chart.dataset.plotly);
  };

  const online = chart => {
    const source = "https://cdn.plot.ly/" + chart.dataset.plotly;
    return window.define?.amd ? new Promise((resolve, reject) => window.require([source], resolve, reject)) : run(source);
  };

  const draw = async (chart, Plotly) => {
    const figure = JSON.parse(chart.querySelector("script").textContent);
    const plot = document.createElement("div"), standIn = chart.querySelector("p");
    const style = (figure.layout.template ??= {}).layout ??= {};
    const ownBackground = figure.layout.paper_bgcolor ?? style.paper_bgcolor;
    const paint = () => {
      const color = getComputedStyle(chart).color, clear = "rgba(0,0,0,0)";
      if (ownBackground || style.font?.color === color) return;
      Object.assign(style, { paper_bgcolor: clear, plot_bgcolor: clear, font: { ...style.font, color } });
      style.modebar = { bgcolor: clear, color: "#888", activecolor: color };
      if (plot.layout) Plotly.relayout(plot, { template: { ...figure.layout.template } });
    };
    standIn.replaceWith(plot);
    let width = plot.offsetWidth;
    paint();
    try {
      await Plotly.newPlot(plot, figure);
    } catch (error) {
      plot.replaceWith(standIn);
      return say(chart, "plotly.js could not draw it: " + error);
    }
    new ResizeObserver(() => {
      if (plot.offsetWidth && plot.offsetWidth !== width) Plotly.Plots.resize(plot);
      width = plot.offsetWidth;
      paint();
    }).observe(chart);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
    for (const root of [document.documentElement, document.body]) new MutationObserver(paint).observe(root, { attributes: true });
  };

  const say = (chart, text) => chart.querySelector("p > span")?.replaceChildren(text);
  const giveUp = chart => {
    const inEditor = inJupyter || document.body.dataset.vscodeThemeKind;
    say(chart, `The live chart needs js/${chart.dataset.plotly}, which is not beside this ${inEditor ? "notebook" : "page"}, `
      + "and the copy on the internet is out of reach. " + (inEditor
        ? "Run the notebook's first cell, which writes the file, and then this one."
        : "Copy the notebook's js folder here, or run all its cells in Jupyter and export it again."));
    delete chart.dataset.taken;
  };

  for (const chart of document.querySelectorAll(".vrn-chart:not([data-taken])")) {
    chart.dataset.taken = "";
    say(chart, "Loading the live chart…");

    // Charts share one load. If it fails each tries for itself, since another notebook's folder may have the file.
    const load = () => window.Plotly ?? carried().catch(() => besideNotebook(chart)).catch(() => online(chart));
    const shared = window.vrnPlotly, loading = shared ? shared.catch(load) : Promise.resolve(load());
    window.vrnPlotly = loading;
    loading.then(Plotly => setTimeout(draw, 0, chart, Plotly), () => giveUp(chart));
  }
})();
