// Waits for the page's charts, then lists what a reader would find wrong with it, and where its links lead.
async () => {
  const charts = [...document.querySelectorAll(".vrn-chart")];
  const marks = ".point, .js-line, .js-fill, .hm image, .contour path, .box, .violin";
  const blank = () => charts.filter(chart => !chart.querySelector(".main-svg")?.querySelector(marks));
  for (let tries = 0; tries < 600 && blank().length; tries++) await new Promise(done => setTimeout(done, 100));
  await document.fonts.ready;

  const all = selector => [...document.querySelectorAll(selector)];
  const unknownCommand = '.katex-html [style*="color:#cc0000"], .katex-html [style*="color: rgb(204, 0, 0)"]';
  const prose = all(".prose").map(block => block.cloneNode(true));
  for (const block of prose) for (const apart of block.querySelectorAll(".maths, code")) apart.remove();
  const isClipped = text => {
    const box = text.getBoundingClientRect(), frame = text.closest("svg").getBoundingClientRect();
    return box.width > 0 && (box.left < frame.left - 2 || box.right > frame.right + 2);
  };
  return {
    charts: charts.length,
    faults: [
      ...blank().map(chart => `blank chart: ${chart.ariaLabel}`),
      ...all(".gtitle, .legendtext").filter(isClipped).map(text => `clipped text: ${text.textContent}`),
      ...all(".maths").filter(formula => !formula.querySelector(".katex") || formula.querySelector(unknownCommand))
        .map(formula => `bad formula: ${(formula.querySelector("annotation") ?? formula).textContent}`),
      ...prose.flatMap(block => block.textContent.match(/.{0,30}(\$\$|\\[a-zA-Z]{2,}).{0,30}/g) ?? []).map(text => `TeX in the prose: ${text}`),
      ...all("img").filter(picture => !picture.naturalWidth).map(picture => `missing picture: ${picture.src.slice(0, 100)}`),
      ...all(".output .error").map(error => `error: ${error.textContent}`),
      ...(document.documentElement.scrollWidth > document.documentElement.clientWidth ? ["the page scrolls sideways"] : []),
    ],
    links: all("a[href]").map(link => link.href).filter(address => address.startsWith("file:")),
  };
}
