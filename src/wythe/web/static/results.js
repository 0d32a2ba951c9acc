// The results side. A result is never shown as current unless it belongs to the input on the screen.

import {showScreen} from "./blocks.js";
import {watched} from "./busy.js";
import {button, byId, element, sentence} from "./dom.js";
import {showPlayer} from "./player.js";
import {Failure, coalesced, download} from "./server.js";

const isOfRecord = ({key}) => /^record(\.|$)/.test(key);

export class Results {
  // `input` gives the view, the model, the record, and the two forms.
  constructor(input) {
    Object.assign(this, {input, runs: new Map(), problems: {}, running: false});
    this.follow = coalesced(superseded => this.followModel(superseded));
    this.followRecord = coalesced(superseded => this.showSpectrum(superseded));
    byId("run").onclick = () => this.run();
    byId("report").onclick = () => this.download("report");
    byId("csv").onclick = () => this.download("csv");
    byId("spectrum-csv").onclick = () => this.download("csv", "record");
  }

  get place() {
    return `${this.input.request().kind} ${this.input.view().name}`;
  }

  // Runs are kept by kind of model and task, so that a view's details belong to the same run.
  get runKey() {
    return `${this.input.request().kind} ${this.input.view().run}`;
  }

  runRequest() {
    return {...this.input.request(), ...this.input.view().record ? this.input.record() : {}};
  }

  open() {
    const view = this.input.view();
    this.problems = {};
    byId("live").parentElement.scrollTop = 0;
    showScreen(byId("live"));
    byId("earthquake").hidden = byId("spectrum").hidden = !view.record;
    byId("runner").hidden = !view.run;
    byId("run").textContent = view.action ?? "Run";
    this.changed();
    byId("spectrum").classList.add("stale");
    if (view.record) this.followRecord();
    if (view.run === "building" && this.isCurrent(this.runs.get(this.runKey)) && !this.runs.get(this.runKey)[view.output ?? "summary"]) this.run();
  }

  changed() {
    this.report("run", []);
    this.showRun();
    this.follow();
  }

  isCurrent(run) {
    const {file, ...rest} = this.runRequest();
    return Boolean(run) && run.file === file && run.text === JSON.stringify(rest);
  }

  async followModel(superseded) {
    const view = this.input.view(), place = this.place, live = byId("live");
    const dim = () => live.classList.add("stale");
    try {
      const screen = await watched("Analysing…", view.live, {...this.input.request(), output: view.output}, dim);
      if (place !== this.place) return;
      showScreen(live, view.run ? undefined : screen);
      if (superseded()) return;
      live.classList.remove("stale");
      this.report("model", []);
    } catch (failure) {
      if (superseded()) return;
      dim();
      this.fail("model", failure);
    }
    live.dispatchEvent(new Event("settled"));
  }

  async showSpectrum(superseded) {
    const record = this.input.record(), place = byId("spectrum");
    byId("spectrum-csv").hidden = !record;
    if (!record) return showScreen(place);
    try {
      const request = {units: this.input.request().units, ...record};
      showScreen(place, await watched("Reading the record…", "record", request, () => place.classList.add("stale")));
      if (superseded()) return;
      place.classList.remove("stale");
      this.report("record", []);
    } catch (failure) {
      if (superseded()) return;
      place.classList.add("stale");
      if (this.input.view().record) this.fail("record", failure);
    }
  }

  async run() {
    if (this.running || byId("run").disabled) return;
    const view = this.input.view(), key = this.runKey, output = view.output ?? "summary";
    const {file, ...rest} = this.runRequest(), text = JSON.stringify(rest), request = {...JSON.parse(text), file};
    const earlier = this.isCurrent(this.runs.get(key)) && this.runs.get(key);
    this.running = true;
    this.report("run", []);
    try {
      const result = await watched(view.record ? "Shaking the model…" : "Analysing the building…", view.run, {...request, output});
      this.runs.set(key, {...earlier, text, file, [output]: {request, result}});
    } catch (failure) {
      if (key === this.runKey && this.isCurrent({text, file})) this.fail("run", failure);
    }
    this.running = false;
    this.showRun();
  }

  showRun() {
    const view = this.input.view(), run = view.run && this.runs.get(this.runKey), finished = run?.[view.output ?? "summary"];
    const stale = Boolean(finished) && !this.isCurrent(run), lacksRecord = Boolean(view.record) && !this.input.record();
    const faulty = [this.problems.model, this.problems.record].some(each => each?.some(problem => problem.ofInput));
    byId("outcome").hidden = !finished;
    byId("outcome").classList.toggle("stale", stale);
    if (finished !== this.finished) {
      showScreen(byId("outcome-headlines"), {headlines: finished?.result.headlines});
      showScreen(byId("outcome-blocks"), {blocks: finished?.result.blocks});
    }
    this.finished = finished;
    showPlayer(finished?.result.pushovers && finished, failure => this.fail("run", failure));
    byId("report").disabled = byId("csv").disabled = byId("run").disabled = faulty || lacksRecord;
    byId("run-note").textContent = this.running ? "Running…"
      : lacksRecord ? "Choose a record first."
      : stale ? "The input has changed since the results below. Run it again."
      : view.hint ?? "";
  }

  async download(output, task) {
    const view = this.input.view(), name = task ?? view.run ?? (view.live === "check" ? "building" : view.live);
    try {
      download(await watched("Preparing the download…", name, {...this.runRequest(), output}));
    } catch (failure) {
      this.fail("run", failure);
    }
  }

  fail(source, failure) {
    if (!(failure instanceof Failure)) throw failure;
    this.report(source, failure.problems.map(problem => ({...problem, ofInput: failure.kind === "input"})));
  }

  report(source, problems) {
    this.problems[source] = problems;
    const all = [...new Map(Object.values(this.problems).flat().map(each => [JSON.stringify(each), each])).values()];
    const {form, recordForm} = this.input;
    form.showProblems(all.filter(each => !isOfRecord(each)));
    recordForm.showProblems(all.filter(isOfRecord));
    const lines = all.map(problem => {
      const link = problem.key && button(problem.key, () => (isOfRecord(problem) ? recordForm : form).focus(problem.key));
      return element("p", {}, link, link && ": ", sentence(problem));
    });
    if (this.problems.model?.length && byId("live").querySelector(".card")) lines.push(element("p", {}, "The grey results are for earlier input."));
    byId("problems").replaceChildren(...lines);
    byId("problems").hidden = !all.length;
    this.showRun();
  }
}
