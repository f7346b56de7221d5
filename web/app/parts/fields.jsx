// Labelled controls. One with `keys` shows the message of a problem with those keys beside it.
import { useId, useState } from "preact/hooks";
import { readFiles } from "../work/files.js";
import { usePlanner } from "../work/store.js";

/** A number is stored as one. Anything else stays as typed, for the reader to judge. */
export const typed = (text) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : text);

export function Problem({ problem, id }) {
  return problem ? (
    <p class="problem" role="alert" id={id}>
      {problem.message}
    </p>
  ) : null;
}

export function useProblem(keys = []) {
  const { problem } = usePlanner();
  return keys.includes(problem?.key) ? problem : null;
}

/**
 * `children` makes the control from the attributes that tie it to its label and messages, or with
 * `group` several controls. A field with a problem takes the whole row, unless it stays `beside`.
 */
export function Field({ label, hint, keys, wide, beside, group, children }) {
  const id = useId();
  const problem = useProblem(keys);
  const described = [hint && `${id}-hint`, problem && `${id}-problem`].filter(Boolean).join(" ");
  return (
    <div
      class={wide || group || (problem && !beside) ? "field wide" : "field"}
      {...(group && { role: "group", "aria-labelledby": id })}
    >
      {group ? <strong id={id}>{label}</strong> : <label for={id}>{label}</label>}
      {children({ id, "aria-describedby": described || undefined, "aria-invalid": !!problem })}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      <Problem problem={problem} id={`${id}-problem`} />
    </div>
  );
}

export function Text({ value, onChange, numeric, type = "text", placeholder, ...field }) {
  return (
    <Field {...field}>
      {(tied) => (
        <input
          {...tied}
          type={type}
          inputMode={numeric ? "numeric" : undefined}
          autocomplete="off"
          placeholder={placeholder}
          value={value ?? ""}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

/** A text box for one key of the instance. */
export function KeyText({ name, ...text }) {
  const { work, setKeys } = usePlanner();
  const change = (value) => setKeys({ [name]: name === "name" ? value : typed(value) });
  return <Text keys={[name]} value={work.event[name]} onChange={change} {...text} />;
}

/** `options` are pairs of a value and its label. */
export function Choice({ value, options, onChange, ...field }) {
  return (
    <Field {...field}>
      {(tied) => (
        <select {...tied} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {options.map(([one, label]) => (
            <option value={one}>{label}</option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Tick({ label, checked, onChange, keys }) {
  return (
    <div class="field wide">
      <label class="tick">
        <input type="checkbox" checked={checked} onChange={() => onChange(!checked)} />
        {label}
      </label>
      <Problem problem={useProblem(keys)} />
    </div>
  );
}

/** `options` are a value, its label and a hint. */
export function Radios({ legend, value, options, onChange }) {
  const name = useId();
  return (
    <fieldset class="radios">
      <legend>{legend}</legend>
      {options.map(([one, label, hint]) => (
        <label>
          <input type="radio" name={name} checked={one === value} onChange={() => onChange(one)} />
          <span>
            {label}
            {hint && <small>{hint}</small>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

export function FileButton({ label, onFiles, multiple }) {
  async function chosen({ currentTarget: input }) {
    const files = await readFiles(input.files);
    input.value = ""; // so that the same file can be chosen again
    if (Object.keys(files).length) onFiles(files);
  }
  return (
    <label class="button">
      {label}
      <input type="file" class="unseen" multiple={multiple} onChange={chosen} />
    </label>
  );
}

/** What few people need. It opens by itself when the problem lies with one of its `keys`. */
export function Fold({ title, count, keys, children }) {
  const [open, setOpen] = useState(false);
  if (useProblem(keys) && !open) setOpen(true);
  return (
    <details class="fold" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title} {!!count && <span class="count">{count}</span>}
      </summary>
      {open && <div class="inside">{children}</div>}
    </details>
  );
}

export function Notes({ notes }) {
  return (notes ?? []).map((note) => <p class="note">{note}</p>);
}
