// A console that was started without a bench gets one here.
import { address, get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { fill, h } from "../dom.js";
import { downloadLink } from "../download.js";
import { controlOf, field, filledIn, menu, optionalField } from "../forms.js";
import { label, message, t } from "../messages.js";
import { tellInNextView } from "../notice.js";

/**
 * @param {object} request
 * @param {import("../types.js").Visit} visit
 */
async function choose(request, { refresh }) {
  /** @type {{checks: import("../types.js").Check[]}} */
  const { checks } = await post("setup/bench", request);
  const faults = checks.filter(({ status }) => status === "fault" || status === "warning");
  tellInNextView({ warnings: faults.map((finding) => label(finding.check) + t(": ") + message(finding, "detail")) });
  refresh();
}

const simulatedBox = () => field(t("Only simulate this bench"), { name: "simulated", type: "checkbox" });

/** @param {import("../types.js").Visit} visit */
function starterButton(visit) {
  const product = menu(t("The seated module"), "product", []);
  const fields = () => {
    get("products").then((/** @type {import("../types.js").Product[]} */ products) =>
      fill(
        controlOf(product),
        products
          .filter(({ supplies }) => "board" in supplies)
          .map(({ id }) => new Option(id, id, false, id === "SSD1306-128X64-I2C")),
      ),
    );
    return [
      h(
        "p",
        "",
        t(
          "Wire the bench, and seat a good module. The station then finds the parts and tunes the camera, which takes a minute.",
        ),
      ),
      h("p", "", h("a", { href: address("/api/setup/wiring", { example: "starter" }), target: "_blank" }, t("Wiring"))),
      product,
      h(
        "div",
        "pairs",
        optionalField(t("The bench's name"), "name"),
        optionalField(t("The monitor's shunt in ohms, if not 0.1"), "shunt", { inputMode: "decimal" }),
      ),
      simulatedBox(),
    ];
  };
  return dialogButton(t("Find a starter bench"), fields, (values) =>
    choose({ ...filledIn(values), starter: true, simulated: "simulated" in values }, visit),
  );
}

/** @param {import("../types.js").Visit} visit */
export function benchChoices(visit) {
  const examples = [
    ["starter", t("Starter bench")],
    ["four-up", t("Four sockets")],
    ["reference", t("Reference fixture")],
    ["breakout", t("Breakout board")],
  ];
  const fileFields = () => [
    field(t("The bench's file"), { name: "file", type: "file", accept: ".toml" }),
    simulatedBox(),
    h("p", "faint", t("To write one, begin with an example:")),
    h(
      "div",
      "actions",
      examples.map(([example, title]) => downloadLink(title, "setup/file", { example })),
    ),
  ];
  /** @type {(title: string, effect: string, request: object) => HTMLElement} */
  const plain = (title, effect, request) =>
    dialogButton(
      title,
      () => [h("p", "", effect)],
      () => choose(request, visit),
    );
  return h(
    "div",
    "actions",
    starterButton(visit),
    dialogButton(t("Use a bench file"), fileFields, (values) =>
      choose({ ...values, simulated: "simulated" in values }, visit),
    ),
    plain(
      t("Try the simulator"),
      t("New lots will be simulated, and kept apart from real ones. You can change this under Set-up."),
      { simulated: true },
    ),
    visit.session.has_bench &&
      plain(t("Use no bench"), t("The console will decide lots from inspection sheets alone."), {}),
  );
}
