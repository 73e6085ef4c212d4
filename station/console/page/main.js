import { loadAnalysisStyle } from "./analysis.js";
import { get, post } from "./api.js";
import { followBench, pause, showOffline } from "./bench.js";
import { dialogButton } from "./dialog.js";
import { button, card, fill, h, link, place, simulatedMark } from "./dom.js";
import { confirmedPassword, field, newPasswordFields } from "./forms.js";
import { ownTheKeyboard } from "./keyboard.js";
import { explained, language, t, useLanguage } from "./messages.js";
import { beginView, notify } from "./notice.js";
import { followSync } from "./sync.js";
import { accountsView } from "./views/accounts.js";
import { revisionsView } from "./views/criteria.js";
import { gaugeFileView } from "./views/gauge_file.js";
import { historyView } from "./views/history.js";
import { importView, takeDroppedSheets } from "./views/import.js";
import { lotView } from "./views/lot.js";
import { lotsView } from "./views/lots.js";
import { officeView, scorecardView } from "./views/office.js";
import { planView } from "./views/plan.js";
import { referenceView } from "./views/reference.js";
import { setupView } from "./views/setup.js";
import { signInView } from "./views/sign_in.js";
import { statisticsView } from "./views/statistics.js";
import { studiesView } from "./views/studies.js";
import { studyView } from "./views/study.js";
import { switchingView } from "./views/switching.js";
import { testView } from "./views/test.js";

/** @typedef {import("./types.js").Session} Session */

/** @type {Map<string, (visit: import("./types.js").Visit) => Promise<HTMLElement>>} */
const views = new Map(
  Object.entries({
    lots: lotsView,
    lot: lotView,
    test: testView,
    history: historyView,
    switching: switchingView,
    statistics: statisticsView,
    reference: referenceView,
    studies: studiesView,
    study: studyView,
    office: officeView,
    scorecard: scorecardView,
    import: importView,
    plan: planView,
    gauge: gaugeFileView,
    revisions: revisionsView,
    setup: setupView,
    accounts: accountsView,
  }),
);
const header = /** @type {HTMLElement} */ (document.querySelector("header"));
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let shownPlace = "";
let visit = new AbortController();
let mayUseBench = false;

function presentPlace() {
  const [, name, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { view: views.has(name) ? name : "lots", query: new URLSearchParams(query) };
}

/**
 * On a bench with sockets a scan's place is its socket, so the program must hear of one that the page did not take.
 * @param {Event} event
 */
function reportRefusedScan(event) {
  if (!mayUseBench || !(event instanceof CustomEvent)) return;
  const { view, query } = presentPlace();
  post("bench/missed", { text: event.detail, lot: view === "test" ? query.get("lot") : null }).catch(() => {});
}

/** @param {Session} session */
async function switchLanguage(session) {
  const other = language() === "zh" ? "en" : "zh";
  localStorage.setItem("language", other);
  if (session.account) await post("language", { language: other });
  refresh();
}

function passwordButton() {
  const fields = () => [
    field(t("Present password"), { name: "old_password", type: "password" }),
    ...newPasswordFields(t("New password")),
  ];
  return dialogButton(t("Password"), fields, async (values) => {
    await post("password", { old_password: values.old_password, password: confirmedPassword(values) });
    setTimeout(() => notify(t("The password is changed."), true));
  });
}

/**
 * @param {Session} session
 * @param {string} view
 */
function showHeader(session, view) {
  const { account } = session;
  const tabs = account
    ? [
        ["lots", t("Lots")],
        ["history", t("History")],
        ["switching", t("Severity")],
        ["statistics", t("Statistics")],
        ["office", t("Office")],
        ["reference", t("Reference")],
        ["studies", t("Studies")],
      ]
    : [];
  if (account?.engineer && (session.has_bench || session.may_choose_bench)) tabs.push(["setup", t("Set-up")]);
  if (account?.quality) tabs.push(["accounts", t("Accounts")]);
  const present =
    {
      lot: "lots",
      test: "lots",
      import: "lots",
      study: "studies",
      gauge: "studies",
      plan: "office",
      scorecard: "office",
      revisions: "office",
    }[view] ?? view;
  fill(
    header,
    h("strong", "brand", "oledqc"),
    simulatedMark(session.simulated),
    h(
      "nav",
      "",
      tabs.map(([name, title]) => link(title, place(name), name === present ? "present" : "")),
    ),
    account && h("span", "who", account.name),
    button(language() === "zh" ? "English" : "中文", () => switchLanguage(session)),
    account && passwordButton(),
    account && button(t("Sign out"), () => post("sign-out").then(refresh)),
  );
  document.title = session.simulated ? "SIMULATED · oledqc" : "oledqc";
}

/** @param {AbortSignal} left */
async function show(left) {
  /** @type {Session} */
  const session = await get("session");
  await useLanguage(
    session.account?.language ??
      localStorage.getItem("language") ??
      (navigator.language.startsWith("zh") ? "zh" : "en"),
  );
  await loadAnalysisStyle();
  const { view, query } = presentPlace();
  const { account } = session;
  mayUseBench = Boolean(account && session.has_bench);
  let content = signInView(session, refresh);
  if (account) {
    const open = views.get(view) ?? lotsView;
    content = await open({ session: { ...session, account }, query, left, refresh }).catch((error) =>
      card("", h("p", "problem", explained(error)), button(t("Try again"), refresh)),
    );
  }
  if (left.aborted) return;
  showOffline(false);
  showHeader(session, view);
  fill(main, content);
  if (shownPlace !== location.hash) main.scrollTop = 0;
  shownPlace = location.hash;
  main.ariaBusy = "false";
  /** @type {HTMLElement | null} */ (main.querySelector("[autofocus]"))?.focus();
  if (account) followSync(session.records, left);
  if (mayUseBench && view !== "test" && view !== "setup") followBench(() => {}, left);
}

async function refresh() {
  visit.abort();
  const { signal } = (visit = new AbortController());
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  main.ariaBusy = "true";
  beginView();
  while (!signal.aborted) {
    try {
      return await show(signal);
    } catch {
      fill(main);
      showOffline(true);
      await pause(1000);
    }
  }
}

ownTheKeyboard();
takeDroppedSheets();
addEventListener("hashchange", refresh);
addEventListener("scan-refused", reportRefusedScan);
addEventListener("signed-out", refresh);
refresh();
