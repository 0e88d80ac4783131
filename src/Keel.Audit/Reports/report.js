// @ts-check
// Filters the report's findings by the search box and the drop-down lists.
// A change to this file needs a new ScriptHash in HtmlReport.cs.
const search = /** @type {HTMLInputElement | null} */ (document.getElementById("search"));
const counter = document.getElementById("shown");
const dropDowns = [...document.querySelectorAll("select")];
const findings = [...document.querySelectorAll("details")].map((card) => {
  const text = card.textContent ?? "";
  return { card, text: text.toLowerCase() };
});

/**
 * The id of a drop-down list names the card's data attribute that it filters by. An empty value stands for all.
 * @param {HTMLElement} card
 */
function matchesDropDowns(card) {
  return dropDowns.every((dropDown) => dropDown.value === "" || dropDown.value === card.dataset[dropDown.id]);
}

function filter() {
  const query = search?.value ?? "";
  const words = query.toLowerCase().split(/\s+/);
  let shown = 0;
  for (const { card, text } of findings) {
    const hasAllWords = words.every((word) => text.includes(word));
    const isMatch = hasAllWords && matchesDropDowns(card);
    card.hidden = !isMatch;
    if (isMatch) {
      shown++;
    }
  }
  counter?.replaceChildren(`${shown} of ${findings.length} shown`);
}

document.addEventListener("input", filter);
filter();
