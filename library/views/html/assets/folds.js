// A large plan is a list of folds, and each is built when it is opened or printed.
const MOST_FOLDS = 100;

function fold(title, fill) {
  const details = document.createElement("details");
  details.innerHTML = `<summary>${title}</summary><div></div>`;
  const open = () => {
    fill(details.lastChild);
    document.dispatchEvent(new Event("unfolded"));
  };
  details.addEventListener("toggle", open, { once: true });
  return details;
}

// A long list is folded in turn, a stretch at a time.
function listFolds(place, part, items) {
  if (items.length <= MOST_FOLDS) {
    const foldOf = (item) => fold(part.title(item), (inner) => (inner.innerHTML = part.piece(item)));
    place.replaceChildren(...items.map(foldOf));
    return;
  }
  const step = Math.max(MOST_FOLDS, Math.ceil(items.length / MOST_FOLDS));
  const stretches = range(0, Math.ceil(items.length / step))
    .map((number) => items.slice(number * step, (number + 1) * step));
  place.replaceChildren(...stretches.map((stretch) => fold(
    `${part.title(stretch[0])} – ${part.title(stretch.at(-1))}`,
    (inner) => listFolds(inner, part, stretch))));
}

function foldAll() {
  for (const place of all(".folded")) {
    const part = parts[place.parentElement.id];
    listFolds(place, part, part.items);
  }
}

function unfoldAll() {
  if (document.querySelector(".one-guest")) return;
  for (const place of all(".folded")) {
    const part = parts[place.parentElement.id];
    place.innerHTML = part.items.map(part.piece).join("");
  }
}

slipOf = slipPiece;
addEventListener("beforeprint", unfoldAll);
addEventListener("afterprint", foldAll);
foldAll();
