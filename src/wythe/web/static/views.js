// The kinds of model and their views. `live` is the task that follows the typing, and `run` one that waits to be asked.

const earthquake = {name: "Earthquake", live: "check", run: "shake", record: true, action: "Shake the model", hint: "A nonlinear time history under this record."};
const wallViews = task => [{name: "Results", live: task}, {name: "Details", live: task, output: "details"}, earthquake];
const pushover = {live: "check", run: "building", action: "Run the analysis", hint: "Modes, pushovers each way, walls out of plane, and the verdict."};

export const KINDS = {
  wall: {name: "Shear wall", views: wallViews("wall")},
  slender: {name: "Slender wall", views: wallViews("slender")},
  building: {
    name: "Building",
    views: [{name: "Layout", live: "check"}, {name: "Pushover", ...pushover}, {name: "Details", ...pushover, output: "details"}, earthquake],
  },
  storeys: {name: "Storey model", views: [earthquake]},
};
