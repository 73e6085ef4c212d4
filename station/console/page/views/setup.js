import { ApiError, get, post } from "../api.js";
import { followBench, livePicture, pictureFeed } from "../bench.js";
import { ask, dialogButton, doubtPlace } from "../dialog.js";
import { badge, button, card, dialogOpener, fill, h, localTime, place, table } from "../dom.js";
import { downloadLink } from "../download.js";
import { controlOf, field, menu, optionalField, plainChoices } from "../forms.js";
import { live } from "../live.js";
import { capitalised, explained, label, message, messageList, statement, t } from "../messages.js";
import { quantity } from "../results.js";
import { benchChoices } from "./bench_choice.js";
import { editDraft } from "./new_product.js";

/** @param {import("../types.js").Check[]} checks */
function checksTable(checks) {
  return h(
    "div",
    "dense",
    table(
      [t("Check"), t("Result"), t("Remark")],
      checks.map((finding) => [
        capitalised(label(finding.check)) + (finding.socket ? ` · ${t("Socket")} ${finding.socket}` : ""),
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

/**
 * @typedef {{product: string, socket: number | null, luminance: number, made_by: string, made_at: string,
 *   expired: boolean}} Calibration
 * @typedef {{bench: string | null, sockets: number, calibrations: Calibration[], problem: string}} Setup
 */

/** @param {Setup} setup */
function calibrationsCard({ calibrations, sockets }) {
  const rows = calibrations.map(({ product, socket, luminance, made_by, made_at, expired }) => [
    [product || t("all"), socket !== null && h("div", "faint", `${t("Socket")} ${socket}`)],
    quantity(luminance, "cd/m2"),
    [t("{}, by {}", localTime(made_at), made_by), expired && h("div", "outside", t("expired"))],
  ]);
  const rule =
    sockets > 1
      ? t("Luminance is measured only for the products and sockets in this list.")
      : t("Luminance is measured only for the products in this list.");
  return card(
    t("Calibrations"),
    rows.length > 0
      ? [
          h("div", "dense", table([t("Product"), t("Luminance"), t("When")], rows)),
          h("p", "faint", t("A change of the camera's settings ends a calibration."), " ", rule),
        ]
      : h("p", "caveat", t("Nothing is calibrated, so the camera measures no luminance.")),
  );
}

/** These are the engineer's tools. Each works on the product and the socket that are chosen. */
class Tools {
  findings = h(
    "div",
    "",
    h("p", "faint", t("Seat a good module. Run the doctor once more with the socket empty, for its leakage.")),
  );
  image = h("img", { alt: t("The camera's picture") });
  isWatching = false;
  /** @type {Promise<unknown>} The bench does one thing at a time. */
  turn = Promise.resolve();
  liveButton = button(t("Live view"), () => this.watch(!this.isWatching), "primary");

  /**
   * @param {import("../types.js").Product[]} products
   * @param {Setup} setup
   * @param {import("../types.js").Visit} visit
   */
  constructor(products, { sockets }, visit) {
    this.visit = visit;
    this.product = menu(t("Product"), "product", plainChoices(products.map(({ id }) => id)), {
      value: visit.query.get("product") ?? products[0].id,
    });
    this.socket = menu(
      t("Socket"),
      "socket",
      plainChoices(Array.from({ length: sockets }, (_, index) => String(index + 1))),
    );
    this.socket.hidden = sockets < 2;
    // The findings were of the other product.
    this.product.onchange = () => {
      history.replaceState(null, "", place("setup", { product: this.subject().product }));
      fill(this.findings);
    };
    const showPicture = pictureFeed(this.image);
    followBench((state) => showPicture(livePicture(state)), visit.left);
    const buttons = [
      this.liveButton,
      button(t("Doctor"), () => this.examine({ socket: null })),
      dialogOpener(t("Calibrate"), () => this.calibrate()),
      button(t("Probe the glass"), () => this.probe()),
      dialogButton(
        t("Check the meter"),
        () => [
          field(t("Put a resistor in place of the module, from the drive rail to ground. Its ohms"), {
            name: "test_load",
            inputMode: "decimal",
          }),
        ],
        async (values) => void this.examine(values),
      ),
    ];
    this.element = card(
      "",
      h("div", "actions", this.product, this.socket),
      h("div", "actions", buttons),
      h("div", "picture", this.image),
    );
  }

  subject() {
    return { product: controlOf(this.product).value, socket: this.socket.hidden ? null : controlOf(this.socket).value };
  }

  /** @param {() => Promise<unknown>} work */
  queue(work) {
    this.turn = this.turn
      .then(work)
      .catch((error) => fill(this.findings, h("p", { className: "problem", role: "alert" }, explained(error))));
    return this.turn;
  }

  /** @param {boolean} on */
  watch(on) {
    this.isWatching = on;
    this.liveButton.textContent = on ? t("End the live view") : t("Live view");
    if (!on) return;
    this.queue(async () => {
      while (this.isWatching && !this.visit.left.aborted)
        fill(this.findings, meters(await post("setup/view", this.subject())));
    }).then(() => this.isWatching && this.watch(false));
  }

  /**
   * @param {string} path
   * @param {object} more
   * @param {(reply: any) => void} show
   */
  check(path, more, show) {
    this.watch(false);
    this.queue(async () => {
      fill(this.findings, h("p", "faint", t("Checking the bench…")));
      show(await post(path, { ...this.subject(), ...more }));
    });
  }

  /** @param {object} more */
  examine(more) {
    this.check("setup/doctor", more, ({ checks }) => fill(this.findings, checksTable(checks)));
  }

  probe() {
    const { product } = this.subject();
    this.check("setup/probe", {}, ({ proven, differs, profile, simulated }) => {
      if (!proven)
        throw new Error(
          t("No settings were found that show the right picture. Check the module and the profile's controller."),
        );
      fill(
        this.findings,
        h(
          "p",
          "",
          differs
            ? t("The profile of {} does not suit this glass. Other settings do.", product)
            : t("The profile of {} suits this glass.", product),
        ),
        h(
          "p",
          "faint",
          simulated
            ? t("A simulated bench proves nothing about real glass.")
            : t("If the camera or the module is upside down, so are the settings."),
        ),
        differs &&
          button(t("Profile"), () => editDraft({ product, profile }, this.visit, this.visit.refresh), "primary"),
      );
    });
  }

  calibrate() {
    const subject = this.subject();
    const doubt = doubtPlace("is_meant");
    const fields = [
      optionalField(t("The module's luminance in cd/m², unless the bench has a colorimeter"), "luminance", {
        inputMode: "decimal",
        oninput: doubt.clear,
      }),
      h(
        "div",
        "pairs",
        optionalField(t("Reference meter"), "meter"),
        optionalField(t("Its certificate"), "meter_certificate"),
      ),
      doubt.element,
    ];
    ask(`${subject.product} · ${t("Calibrate")}`, fields, async ({ is_meant, luminance, ...meter }) => {
      this.watch(false);
      await this.turn;
      try {
        const made = await post("setup/calibrate", {
          ...subject,
          ...meter,
          luminance: luminance.trim() || null,
          ask_first: !is_meant,
        });
        const where = subject.socket ? t("{} in socket {}", made.product, subject.socket) : made.product;
        const effect = made.is_judged
          ? t("The luminance of {} is judged from now on.", where)
          : t(
              "The luminance of {} is recorded from now on. It is not judged, since the product has no limit for it.",
              where,
            );
        fill(
          this.findings,
          h(
            "p",
            "",
            t("Calibration {} is stored, at {} cd/m².", made.calibration, made.luminance.toFixed(1)),
            " ",
            effect,
          ),
          messageList(made, "warnings").map((warning) => h("p", "caveat", capitalised(warning))),
        );
      } catch (error) {
        if (!(error instanceof ApiError) || error.status !== 428) throw error;
        return doubt.show(error, t("Calibrate all the same"));
      }
    });
  }
}

/**
 * @param {Setup} setup
 * @param {import("../types.js").Visit} visit
 */
function benchCard(setup, visit) {
  const papers = [
    h("a", { href: "/api/setup/wiring", target: "_blank", className: "button" }, t("Wiring")),
    downloadLink(t("The bench's file"), "setup/file", {}),
  ];
  return card(
    setup.bench === null ? t("The bench") : `${t("The bench")} · ${setup.bench}`,
    setup.problem !== "" && h("p", "problem", statement(setup, "problem")),
    setup.bench === null
      ? h("p", "", t("This console has no bench. It decides lots from inspection sheets, and needs none for that."))
      : h("div", "actions", papers),
    visit.session.may_choose_bench && benchChoices(visit),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function setupView(visit) {
  const [products, setup] = await Promise.all([get("products"), get("setup")]);
  if (setup.bench === null) return benchCard(setup, visit);
  const tools = new Tools(products, setup, visit);
  const calibrations = await live(visit.left, () => get("setup"), calibrationsCard);
  return h(
    "div",
    "columns even",
    h("div", "", tools.element, benchCard(setup, visit)),
    h("div", "", card(t("Findings"), tools.findings), calibrations),
  );
}
