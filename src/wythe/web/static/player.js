// Stepping through a pushover.

import {showScreen} from "./blocks.js";
import {watched} from "./busy.js";
import {byId, option} from "./dom.js";
import {coalesced} from "./server.js";

const FRAMES = 50, FRAME_MS = 110;
const chooser = byId("pushover"), slider = byId("point");
let run, onFailure, playing = false;

const draw = coalesced(async () => {
  const wanted = run;
  if (!wanted) return;
  try {
    const started = performance.now(), point = slider.valueAsNumber;
    const screen = await watched("Drawing the damage…", "damage", {...wanted.request, pushover: chooser.selectedIndex, point});
    if (wanted !== run) return;
    showScreen(byId("damage"), screen);
    byId("reading").textContent = screen.reading;
    slider.setAttribute("aria-valuetext", screen.reading);
    if (playing) setTimeout(advance, FRAME_MS - (performance.now() - started));
  } catch (failure) {
    setPlaying(false);
    showScreen(byId("damage"));
    byId("reading").textContent = "";
    onFailure(failure);
  }
});

function setPlaying(on) {
  playing = on;
  byId("play").textContent = on ? "Pause" : "Play";
}

function goTo(point) {
  slider.value = point;
  draw();
}

const current = () => run.result.pushovers[chooser.selectedIndex];

function advance() {
  if (!playing) return;
  if (slider.value === slider.max) setPlaying(false);
  else goTo(slider.valueAsNumber + Math.ceil(slider.max / FRAMES));
}

function showEnd() {
  slider.max = current().points - 1;
  goTo(slider.max);
}

const byHand = act => () => {
  setPlaying(false);
  act();
};
chooser.onchange = byHand(showEnd);
slider.oninput = byHand(draw);
byId("earlier").onclick = byHand(() => goTo(current().events.findLast(point => point < slider.valueAsNumber) ?? 0));
byId("later").onclick = byHand(() => goTo(current().events.find(point => point > slider.valueAsNumber) ?? slider.max));
byId("play").onclick = () => {
  setPlaying(!playing);
  if (playing) goTo(slider.value === slider.max ? 0 : slider.value);
};

// `finished` has the request and result of a building's run. Without it the player is put away.
export function showPlayer(finished, failed) {
  byId("player").hidden = !finished;
  if (finished === run) return;
  [run, onFailure] = [finished, failed];
  setPlaying(false);
  showScreen(byId("damage"));
  byId("reading").textContent = "";
  if (!run) return;
  const {pushovers, governing} = run.result;
  chooser.replaceChildren(...pushovers.map(({label}, n) => option(n, n === governing ? `${label} (governs in plane)` : label)));
  chooser.selectedIndex = governing;
  showEnd();
}
