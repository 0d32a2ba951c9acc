// Building elements. Strings always become text, never markup.

export const byId = id => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) made.setAttribute(name, value);
  }
  made.append(...children.flat().filter(child => child || child === ""));
  return made;
}

export const button = (text, onclick, attributes = {}) => element("button", {type: "button", onclick, ...attributes}, text);
export const option = (value, text) => element("option", {value}, text);
export const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);
export const sentence = ({cause, remedy}) => `${capitalised(cause)}.${remedy ? ` ${remedy}.` : ""}`;

// A list that acts on a choice. Arrow keys change a closed list at once, so there they open it instead.
export function menu(select, act) {
  select.addEventListener("keydown", event => {
    if (!/^(Arrow(Up|Down|Left|Right)|\S)$/.test(event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    try {
      select.showPicker();
      event.preventDefault();
    } catch { /* an older browser keeps its own behaviour */ }
  });
  select.addEventListener("change", () => {
    const chosen = select.value;
    select.value = "";
    if (chosen) act(chosen);
  });
  return select;
}
