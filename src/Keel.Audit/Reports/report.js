// @ts-check
const search = /** @type {HTMLInputElement | null} */ (document.getElementById("search"));
const choices = [...document.querySelectorAll("select")];
const cards = [...document.querySelectorAll("details")].map((card) => ({
  card,
  text: (card.textContent ?? "").toLowerCase(),
}));

function filter() {
  const words = (search?.value ?? "").toLowerCase().split(/\s+/);
  for (const { card, text } of cards) {
    card.hidden =
      !words.every((word) => text.includes(word)) ||
      choices.some((choice) => choice.value !== "" && choice.value !== card.dataset[choice.id]);
  }

  document
    .getElementById("shown")
    ?.replaceChildren(`${cards.filter(({ card }) => !card.hidden).length} of ${cards.length} shown`);
}

document.addEventListener("input", filter);
filter();
