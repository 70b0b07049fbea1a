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

  // Plotly clips text that does not fit, so on a phone it is made smaller and broken into lines.
  const fit = (figure, width) => {
    if (!width || width > 560) return figure;
    const { layout, data } = figure, style = layout.template.layout;
    const wrap = (text, room, size = 12) => text.replaceAll("<br>", " ")
      .replace(new RegExp(`(\\S.{0,${Math.floor(room / size / 0.56)}}|\\S+)( +|$)`, "g"), "$1<br>").replace(/<br>$/, "");
    const lines = text => text.split("<br>").length;
    const axes = Object.keys(layout).filter(key => /^[xy]axis/.test(key)), map = data.find(trace => trace.type === "heatmap" && trace.texttemplate);
    let above = 0;
    figure.config = { ...figure.config, displayModeBar: false };
    style.font = { ...style.font, size: 12 };
    if (layout.title?.text) {
      layout.title = { ...layout.title, text: wrap(layout.title.text, width - 20, 15), font: { size: 15 } };
      above = 20 * (lines(layout.title.text) - 1);
    }
    for (const key of axes) {
      const axis = layout[key], across = key[0] === "x", [from, to] = axis.domain ?? [0, 1];
      if (axis.title?.text && across) axis.title.text = wrap(axis.title.text, (width - 90) * (to - from));
      if (axis.ticktext && !across) axis.ticktext = axis.ticktext.map(text => wrap(String(text), width * (map ? 0.17 : 0.3)));
      if (map) Object.assign(axis, { title: { text: "" }, ticks: "" }, across && { tickangle: -90 });
    }
    for (const note of layout.annotations ?? []) {
      const [from, to] = layout[note.xref?.replace(/^x(\d*) domain$/, "xaxis$1")]?.domain ?? [0, 1];
      if (note.text) Object.assign(note, { text: wrap(note.text, (width - 60) * (to - from)), align: "left" });
    }
    for (const item of [...data, ...layout.shapes ?? []]) if (item.name) item.name = wrap(item.name, width - 110);
    if (map) Object.assign(map, { showscale: false, textfont: { ...map.textfont, size: 11 }, text: map.text?.map?.(row => row.map?.(text => String(text).replace(/^(\d{2,}),?000$/, "$1k")) ?? row) });
    layout.margin = { l: 44, r: map ? 0 : 20, b: 44, t: (layout.margin?.t ?? 56) + above };
    return figure;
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
      if (plot.layout) show();
    };
    const show = () => Plotly.newPlot(plot, fit(structuredClone(figure), plot.offsetWidth));
    standIn.replaceWith(plot);
    let width = plot.offsetWidth;
    paint();
    try {
      await show();
    } catch (error) {
      plot.replaceWith(standIn);
      return say(chart, "plotly.js could not draw it: " + error);
    }
    new ResizeObserver(() => {
      if (plot.offsetWidth && plot.offsetWidth !== width) Math.min(width, plot.offsetWidth) > 560 ? Plotly.Plots.resize(plot) : show();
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
