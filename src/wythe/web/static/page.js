// The page: what the user has entered, and the controls that change it.

import {watched} from "./busy.js";
import {button, byId, menu, option, sentence} from "./dom.js";
import {Form} from "./form.js";
import {Results} from "./results.js";
import {blank, shapeOf} from "./schema.js";
import {Failure, download, get, upload} from "./server.js";
import {keep, keepRecord, restore, restoreRecord} from "./storage.js";
import {KINDS} from "./views.js";

const MOST_UNDONE = 100, POLL_MS = 700;
const HINT = "Write each quantity with its unit. The up and down keys step a number.";
const state = {kind: "wall", views: {}, models: {}, units: "", record: null, settings: {}, ...restore()};
const history = [];
let catalogue, form, recordForm, results, recordFile, settled, lastKey;

const view = () => KINDS[state.kind].views.find(each => each.name === state.views[state.kind]) ?? KINDS[state.kind].views[0];

function notify(text) {
  byId("notice").textContent = text;
  byId("notice").hidden = !text;
  if (text) byId("notice").scrollIntoView({block: "nearest"});
}

async function attempt(subject, work) {
  try {
    notify("");
    await work();
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure;
    notify(failure.problems.map(problem => [subject, problem.key, sentence(problem)].filter(Boolean).join(": ")).join(" "));
  }
}

function save() {
  if (!keep(state)) notify("This browser does not keep the input through a reload. Use Save.");
}

// Typing in one field is one step to undo.
function modelChanged(key) {
  if (key === undefined || key !== lastKey) remember();
  [settled, lastKey] = [JSON.stringify(state.models[state.kind]), key];
  results.changed();
  save();
}

function remember() {
  history.push({kind: state.kind, model: settled});
  history.splice(0, history.length - MOST_UNDONE);
  byId("undo").disabled = false;
}

function undo() {
  const {kind, model} = history.pop();
  byId("undo").disabled = !history.length;
  state.models[kind] = JSON.parse(model);
  showKind(kind, kind === state.kind);
}

function replaceModel(kind, model) {
  if (state.models[kind]) {
    [state.kind, settled] = [kind, JSON.stringify(state.models[kind])];
    remember();
  }
  state.models[kind] = structuredClone(model);
  showKind(kind);
}

function tabs(root, entries, chosen, choose) {
  const focused = root.contains(document.activeElement);
  root.replaceChildren(...entries.map(([id, name]) => button(name, () => choose(id), {"aria-current": String(id === chosen)})));
  if (focused) root.querySelector("[aria-current=true]").focus();
}

function showKind(kind, keepPlace = false) {
  const schema = catalogue.schemas[kind], examples = catalogue.examples.filter(each => each.kind === kind);
  state.kind = kind;
  state.models[kind] ??= structuredClone(examples[0]?.model ?? blank(shapeOf(schema)));
  [settled, lastKey] = [JSON.stringify(state.models[kind]), undefined];
  tabs(byId("kinds"), Object.entries(KINDS).map(([id, {name}]) => [id, name]), kind, showKind);
  byId("examples").replaceChildren(option("", "Examples…"), ...examples.map(({id, title}) => option(id, title)));
  byId("help").textContent = HINT;
  form.edit(schema, state.models[kind], keepPlace);
  if (!keepPlace) byId("form").parentElement.scrollTop = 0;
  showView(view().name);
}

function showView(name) {
  state.views[state.kind] = name;
  tabs(byId("views"), KINDS[state.kind].views.map(each => [each.name, each.name]), name, showView);
  byId("record-name").textContent = recordFile?.name ?? (state.record ? "A synthetic example" : "No record yet");
  results.open();
  save();
}

const openModel = file => attempt(file.name, async () => {
  const {kind, model, assumptions} = await watched("Opening the file…", "open", {file: await upload(file, catalogue.largest_upload_bytes)});
  // Any wall can be analysed out of its plane.
  replaceModel(kind === "wall" && state.kind === "slender" ? "slender" : kind, model);
  notify(assumptions.join(" "));
});

// How the last file was read says nothing about the next, so its settings go.
function useRecord(id, file) {
  [state.record, recordFile, state.settings] = [id, file, {}];
  recordForm.edit(catalogue.schemas.record, state.settings);
  showView("Earthquake");
}

const openRecord = file => attempt(file.name, async () => {
  const content = await upload(file, catalogue.largest_upload_bytes), id = Date.now();
  if (!await keepRecord(id, content)) notify("This browser does not keep the record through a reload.");
  useRecord(id, content);
});

function recordChanged() {
  results.followRecord();
  results.report("run", []);
  save();
}

function offerFile(trigger, picker, use) {
  byId(trigger).onclick = () => byId(picker).click();
  byId(picker).onchange = async ({target}) => {
    if (target.files.length) await use(target.files[0]);
    target.value = "";
  };
}

function acceptDrops() {
  const hasFiles = event => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", event => event.relatedTarget || document.body.classList.remove("dropping"));
  addEventListener("drop", async event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    const files = [...event.dataTransfer.files], isModel = file => /\.toml$/i.test(file.name);
    const [model, record] = [files.find(isModel), files.find(file => !isModel(file))];
    if (model) await openModel(model);
    if (record) await openRecord(record);
  });
}

async function watchWarmUp() {
  const {ready, version} = await get("status").catch(() => ({ready: true, version: ""}));
  byId("version").textContent = `Wythe ${version}`;
  byId("warming").hidden = ready;
  if (!ready) setTimeout(watchWarmUp, POLL_MS);
}

async function start() {
  watchWarmUp();
  catalogue = await get("catalogue");
  if (typeof state.record === "number" && !(recordFile = await restoreRecord(state.record))) state.record = null;
  form = new Form(byId("form"), catalogue.units, modelChanged, {always: ["name"]});
  recordForm = new Form(byId("record-form"), catalogue.units, recordChanged, {prefix: "record", always: ["record.scale", "record.direction", "record.channel"]});
  recordForm.edit(catalogue.schemas.record, state.settings);
  results = new Results({
    form,
    recordForm,
    view,
    request: () => ({kind: state.kind, model: state.models[state.kind], units: state.units || undefined}),
    record: () => state.record && {file: recordFile, record: state.settings},
  });
  menu(byId("examples"), id => replaceModel(state.kind, catalogue.examples.find(each => each.id === id).model));
  offerFile("open", "model-file", openModel);
  offerFile("choose-record", "record-file", openRecord);
  acceptDrops();
  byId("example-record").onclick = () => useRecord("example");
  byId("save").onclick = () => attempt("", async () => download(await watched("Saving…", "save", {model: state.models[state.kind]})));
  Object.assign(byId("undo"), {onclick: undo, disabled: true});
  byId("units").value = state.units;
  byId("units").onchange = ({target}) => {
    state.units = target.value;
    showView(view().name);
  };
  addEventListener("focusin", ({target}) => byId("help").textContent = target.dataset?.help || HINT);
  addEventListener("keydown", event => event.key === "Enter" && (event.ctrlKey || event.metaKey) && view().run && results.run());
  showKind(Object.hasOwn(KINDS, state.kind) ? state.kind : "wall");
}

attempt("", start);
