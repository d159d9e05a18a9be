// Lists what is wrong with the layout of a report, as the browser has set it.
(() => {
  const faults = [];
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push(`the page is ${page.scrollWidth} wide`);
  const figures = [...document.querySelectorAll("svg")].filter(svg => svg.getBoundingClientRect().width > 0);
  for (const svg of figures) {
    const name = svg.getAttribute("aria-label"), frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].filter(text => text.textContent).map(text => [text.textContent, text.getBoundingClientRect()]);
    if (!svg.querySelector("path[d*=l], circle, image, use")) faults.push(`${name}: nothing is drawn`);
    labels.forEach(([text, box], index) => {
      if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1) faults.push(`${name}: '${text}' is clipped`);
      for (const [other, beside] of labels.slice(0, index)) {
        const across = Math.min(box.right, beside.right) - Math.max(box.left, beside.left);
        const down = Math.min(box.bottom, beside.bottom) - Math.max(box.top, beside.top);
        if (across > 2 && down > 2) faults.push(`${name}: '${text}' overlaps '${other}'`);
      }
    });
  }
  return faults;
})()
