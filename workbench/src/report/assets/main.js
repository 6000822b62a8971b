// Builds the page, and shows the section that the address names. Every link is such an address, so
// the browser's Back button works.

const report = new ReportView(JSON.parse(byId("data").textContent), (id) => (location.hash = id));

function follow() {
  const { section, target } = report.show(location.hash.slice(1));
  for (const link of document.querySelectorAll("nav a")) {
    if (link.hash === `#${section.id}`) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  if (target && target !== section) target.scrollIntoView();
  else scrollTo(0, 0);
}

// The header can wrap, and the stepper fills what is left of the window.
function measureHeader() {
  document.documentElement.style.setProperty("--header-height", `${document.querySelector("header").offsetHeight}px`);
}

measureHeader();
addEventListener("resize", measureHeader);
addEventListener("hashchange", follow);
follow();
