// A dialog, and a row of tabs.
import { useId, useLayoutEffect, useRef } from "preact/hooks";

export function Dialog({ title, onClose, children, actions }) {
  const dialog = useRef();
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current.showModal();
    return () => setTimeout(() => opener?.focus());
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      <div class="body">{children}</div>
      <div class="actions">
        {actions}
        <button type="button" onClick={onClose}>
          {actions ? "Cancel" : "Close"}
        </button>
      </div>
    </dialog>
  );
}

export function Tabs({ label, names, chosen, onChoose, children }) {
  const id = useId();
  const at = names.indexOf(chosen);
  function step(event) {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const index = (to + names.length) % names.length;
    onChoose(names[index]);
    event.currentTarget.children[index].focus();
  }
  return (
    <>
      <div class="tabs" role="tablist" aria-label={label} onKeyDown={step}>
        {names.map((name, index) => (
          <button
            type="button"
            role="tab"
            id={`${id}-${index}`}
            aria-selected={index === at}
            aria-controls={id}
            tabIndex={index === at ? 0 : -1}
            onClick={() => onChoose(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="panel" role="tabpanel" id={id} aria-labelledby={`${id}-${at}`}>
        {children}
      </div>
    </>
  );
}
