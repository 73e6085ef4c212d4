import { get, post } from "../api.js";
import { followBench, livePicture, pictureFeed } from "../bench.js";
import { badge, button, card, dialogButton, field, fill, h, menu, optionalField, table } from "../dom.js";
import { capitalised, explained, label, message, statement, t } from "../messages.js";

/** @param {import("../types.js").Check[]} checks */
function checksTable(checks) {
  return h(
    "div",
    "dense",
    table(
      [t("Check"), t("Result"), t("Remark")],
      checks.map((finding) => [
        capitalised(label(message(finding, "check"))),
        badge(finding.status),
        message(finding, "detail"),
      ]),
    ),
  );
}

/** @param {{exposure: number | null, blur: number | null, reason: string, checks: import("../types.js").Check[]}} view */
function meters(view) {
  const { exposure, blur, reason, checks } = view;
  // The bands are the doctor's: 20 to 60 % of full scale, and a blur under 7 % where 13 % is refused.
  const focus = blur === null ? 0 : 1 - Math.max(blur, 0) / 0.2;
  return [
    h("label", "", t("Exposure"), h("meter", { low: 0.2, high: 0.6, optimum: 0.4, value: exposure ?? 0 })),
    h("label", "", t("Focus"), h("meter", { low: 0.35, high: 0.65, optimum: 1, value: focus })),
    reason !== "" && h("p", "problem", statement(view, "reason")),
    exposure === null && h("p", "problem", t("Nothing lights. Seat a good module.")),
    checks.length > 0 && checksTable(checks),
  ];
}

/** @param {import("../types.js").Product} product */
function profile(product) {
  return h(
    "details",
    "",
    h("summary", "", h("strong", "", product.id), " ", product.description),
    h("pre", "", product.profile),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function setupView({ left }) {
  /** @type {import("../types.js").Product[]} */
  const products = await get("products");
  const choice = menu(
    t("Product"),
    "product",
    products.map(({ id }) => [id, id]),
  );
  const product = () => choice.querySelector("select")?.value;
  const image = h("img", { alt: t("The camera's picture") });
  const showPicture = pictureFeed(image);
  const findings = h(
    "div",
    "",
    h("p", "faint", t("Seat a good module. Run the doctor once more with the socket empty, for its leakage.")),
  );
  followBench((state) => showPicture(livePicture(state)), left);

  let watching = false;
  let turn = Promise.resolve();
  /**
   * The bench does one thing at a time.
   * @param {() => Promise<void>} work
   */
  const queue = (work) =>
    (turn = turn.then(work).catch((error) => fill(findings, h("p", "problem", explained(error)))));
  /** @param {boolean} on */
  const watch = (on) => {
    watching = on;
    live.textContent = on ? t("End the live view") : t("Live view");
    if (!on) return;
    queue(async () => {
      while (watching && !left.aborted) fill(findings, meters(await post("setup/view", { product: product() })));
    }).then(() => watching && watch(false));
  };
  const live = button(t("Live view"), () => watch(!watching), "primary");
  const doctor = button(t("Doctor"), () => {
    watch(false);
    queue(async () => {
      fill(findings, h("p", "faint", t("Checking the bench…")));
      fill(findings, checksTable((await post("setup/doctor", { product: product() })).checks));
    });
  });
  const luminance = () => [
    field(t("The module's luminance in cd/m², unless the bench has a colorimeter"), {
      name: "luminance",
      required: false,
      inputMode: "decimal",
    }),
    optionalField(t("Reference meter"), "meter"),
    optionalField(t("Its certificate"), "meter_certificate"),
  ];
  const calibrate = dialogButton(t("Calibrate"), luminance, async (values) => {
    watch(false);
    await turn;
    const made = await post("setup/calibrate", { ...values, product: product(), luminance: values.luminance || null });
    fill(
      findings,
      h(
        "p",
        "",
        t(
          "Calibration {} is stored, at {} cd/m². Luminance is judged from now on.",
          made.calibration,
          made.luminance.toFixed(1),
        ),
      ),
    );
  });
  return h(
    "div",
    "columns even",
    h(
      "div",
      "",
      card("", h("div", "actions", choice, live, doctor, calibrate), h("div", "picture", image)),
      card(t("Profiles"), products.map(profile)),
    ),
    card(t("Findings"), findings),
  );
}
