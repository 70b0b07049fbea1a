// Without KaTeX, as when its CDN is out of reach, a formula stays as its TeX, and the page says why.
if (window.katex) {
  for (const formula of document.querySelectorAll(".maths")) {
    katex.render(formula.textContent, formula, { displayMode: formula.classList.contains("display"), throwOnError: false });

    // A line may break after a formula's last box, so the punctuation that follows goes inside it.
    const next = formula.nextSibling, last = formula.querySelector(".inline .katex-html > :last-child");
    if (last && next instanceof Text && /^[,.;:?)]/.test(next.data)) {
      next.splitText(1);
      last.append(next);
    }
  }
} else if (document.querySelector("main .maths")) {
  const notice = Object.assign(document.createElement("p"), { className: "notice", role: "status" });
  notice.textContent = "The formulas on this page are shown as raw TeX, because KaTeX, which typesets them, could not be loaded. "
    + "Go online and reload. For a site that needs no network, install Node.js and run vrn build again while online.";
  document.querySelector("main").prepend(notice);
}

// The contents mark the section being read, and close on a phone once one is chosen.
{
  const links = [...document.querySelectorAll(".sections a")];
  const top = link => document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top;
  const mark = () => {
    const reading = links.findLast(link => top(link) < innerHeight / 3);
    for (const link of links) link.classList.toggle("reading", link === reading);
  };
  addEventListener("scroll", mark, { passive: true });
  for (const link of links) link.addEventListener("click", () => { document.getElementById("show-contents").checked = false; });
  const sidebar = document.querySelector(".sidebar"), current = sidebar?.querySelector("[aria-current]");
  if (current && current.parentElement.offsetTop + current.parentElement.offsetHeight > sidebar.clientHeight)
    sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 4;
}
