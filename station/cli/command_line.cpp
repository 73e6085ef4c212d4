#include "station/cli/command_line.hpp"

#include <charconv>

#include <CLI/CLI.hpp>

#include "station/cli/commands.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

using Handler = Exit (*)(const Context&);

/// CLI11 would read 010 as eight, and -1 as a huge unsigned number.
const CLI::Validator decimal(
    [](std::string& text) -> std::string {
      std::int64_t value = 0;
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
      if (error != std::errc{} || end != text.data() + text.size() || value < 0) {
        return in_quotes(text) + " is not a whole number from 0 up";
      }
      text = std::to_string(value);
      return {};
    },
    "");

/// Throws InputError unless the options of `test` name one source of results, and all of them belong to it.
Handler test_handler(const CLI::App& test, const std::vector<CLI::Option*>& bench_options) {
  if (test.count("--bench") + test.count("--capture") + test.count("--photo") != 1) {
    throw InputError("give exactly one of --bench, --capture and --photo; see `oledqc test --help`");
  }
  if (test.count("--expect") != test.count("--photo") || test.count("--corners") != test.count("--photo")) {
    throw InputError("--photo, --expect and --corners belong together; give all three, or none of them");
  }
  if (test.count("--bench") != 0) return test_module;
  for (const CLI::Option* option : bench_options) {
    if (option->count() == 0) continue;
    throw InputError(option->get_name() + " is for a bench, and the pictures are already taken; leave it out");
  }
  // A script's unset variable must not stand for the current folder.
  for (const char* name : {"--capture", "--photo", "--expect"}) {
    if (test.count(name) != 0 && test.get_option(name)->results().front().empty()) {
      throw InputError(std::string(name) + " is empty; give a path");
    }
  }
  return test_from_pictures;
}

class Grammar {
 public:
  explicit Grammar(Options& options) : o_(options) {
    app.set_version_flag("--version", std::string("oledqc ") + program_version());
    app.footer(
        "Exit status: 0 pass, accepted or done; 1 failed or rejected; 2 bad input; 3 bench or picture at fault.");
    app.require_subcommand(1);
    add_common_options(app);
    add_spec_commands();
    add_picture_commands();
    add_lot_commands();
    add_quality_commands();
    add_study_commands();
    add_process_commands();
    add_record_commands();
    add_bench_commands();
    add_console_commands();
  }

  CLI::App app{"Production test station for SSD1306 OLED modules.", "oledqc"};
  Handler chosen = nullptr;

 private:
  void add_common_options(CLI::App& to) {
    to.add_flag_callback("--json", [this] { o_.json = true; }, "Write only JSON to stdout");
    to.add_option_function<std::string>(
          "--db", [this](const std::string& file) { o_.db = file; },
          "The records (default: oledqc/oledqc.db in the XDG data folder)")
        ->type_name("FILE");
    to.add_option_function<std::string>(
          "--operator", [this](const std::string& name) { o_.operator_name = name; },
          "Who goes on record (default: the account's name)")
        ->type_name("NAME");
  }

  CLI::App& group(const char* name, const char* help) {
    CLI::App& added = *app.add_subcommand(name, help)->require_subcommand(1);
    add_common_options(added);
    return added;
  }

  CLI::App& command(CLI::App& parent, const char* name, const char* help, Handler handler) {
    CLI::App& added = *parent.add_subcommand(name, help)->callback([this, handler] { chosen = handler; });
    add_common_options(added);
    return added;
  }

  CLI::App& lot_command(CLI::App& parent, const char* name, const char* help, Handler handler) {
    CLI::App& added = command(parent, name, help, handler);
    added.add_option("LOT", o_.lot, "The lot's id")->required();
    return added;
  }

  CLI::Option* add_product(CLI::App& to) {
    return to.add_option("--product", o_.product, "A product's id, or a profile's file");
  }

  void add_plan_options(CLI::App& to) {
    to.add_option("--level", o_.level, "Inspection level: S-1 to S-4, I, II or III");
    to.add_option("--sampling", o_.sampling, "single, double or multiple");
    to.add_flag("--shared-sample", o_.shared_sample, "Every class takes the letter of the largest sample");
    to.add_flag("--inspect-all", o_.inspect_all, "Inspect 100 %, with the plan's Ac and Re");
  }

  void add_table_options(CLI::App& to) {
    to.add_option("--encoding", o_.encoding, "gbk, big5 or windows-1252, where a CSV file leaves that in doubt");
    to.add_option("--sheet", o_.sheet, "Which sheet, where several hold such a table");
  }

  void add_language(CLI::App& to) {
    to.add_option("--lang,--language", o_.language, "en, or zh for Simplified Chinese");
  }

  void add_all_fine(CLI::App& to) {
    to.add_flag_callback(
        "--all-fine", [this] { o_.defects.emplace_back(all_fine); },
        "The inspector has been through the checklist, and saw nothing");
  }

  void add_answers(CLI::App& to) {
    const auto add = [this](const std::vector<std::string>& seen) {
      o_.defects.insert(o_.defects.end(), seen.begin(), seen.end());
    };
    to.add_option_function<std::vector<std::string>>(
        "--defect", add, "What the inspector saw: crack, spot:0.2, scratch:0.12x1.5; may be repeated");
    add_all_fine(to);
  }

  CLI::App& signed_for(CLI::App& to, bool required = true) {
    to.add_option("--by", o_.by, "Who answers for it")->required(required);
    to.add_option("--reason", o_.reason, "Why")->required(required);
    return to;
  }

  CLI::Option* add_stream(CLI::App& to) {
    to.add_option("--supplier", o_.supplier, "Each supplier has a switching state of its own");
    to.add_flag("--simulated", o_.simulated, "Simulated lots, which are kept apart from real ones");
    return add_product(to);
  }

  void add_bench_options(CLI::App& to) {
    to.add_option("--bench", o_.bench, "A bench file, sim for the simulated bench, or sim:FILE to simulate that one")
        ->required();
    to.add_option("--interface", o_.interface, "i2c, spi4, spi3, 8080 or 6800 (default: the product's first)");
    to.add_option("--supply", o_.supply, "external, pump or board (default: the first that the bench has)");
    to.add_option("--temperature", o_.temperature, "The room's, in degrees Celsius, instead of the sensor's");
    to.add_option("--humidity", o_.humidity, "The room's, in per cent, instead of the sensor's");
    add_simulation_options(to);
  }

  void add_simulation_options(CLI::App& to) {
    to.add_option("--sim-seed", o_.sim_seed, "Chooses the simulated modules")->transform(decimal);
    to.add_option("--sim-bench-fault", o_.sim_bench_fault,
                  "One or more, with commas: lens_speck, dim_camera, rising_icc, wrong_address, swapped_wires, "
                  "slow_reset, noisy_supply, stepped_exposure, mjpeg_only, room_light")
        ->multi_option_policy(CLI::MultiOptionPolicy::Join)
        ->delimiter(',');
  }

  void add_study_bench(CLI::App& to) {
    add_bench_options(to);
    to.add_option("--sim-fault", o_.sim_fault, "Seats a simulated module with this defect or physical fault");
  }

  void add_test_options(CLI::App& to) {
    add_study_bench(to);
    to.add_option("--trace", o_.trace, "Writes the simulated module's pins to this VCD file");
  }

  void add_spec_commands() {
    CLI::App& product = group("product", "The module types");
    command(product, "list", "List the built-in products", list_products);
    command(product, "show", "Show a product's limits, and what is assumed", show_product)
        .add_option("ID", o_.product, "A product's id, or a profile's file")
        ->required();
    command(product, "check", "Check a profile", check_product).add_option("FILE", o_.file, "The profile")->required();

    CLI::App& plan = command(app, "plan", "Look up MIL-STD-105E sampling plans", show_plan);
    plan.add_option("--lot-size", o_.size, "Modules in the lot")->required()->transform(decimal);
    plan.add_option("--aql", o_.aqls, "Acceptable quality level; may be repeated")->required();
    plan.add_option("--severity", o_.severity, "normal, tightened or reduced");
    plan.add_flag("--risk", o_.risk, "Add the OC curve, limiting quality and AOQL");
    add_plan_options(plan);
  }

  void add_picture_commands() {
    CLI::App& patterns =
        command(app, "patterns", "Write the test patterns as a capture folder without images", write_patterns);
    add_product(patterns)->required();
    patterns.add_option("--out", o_.out, "The folder")->required();

    CLI::App& judge = command(app, "judge", "Judge capture folders", judge_folders);
    judge.add_option("DIR", o_.folders, "Folders with a capture.json")->required();
    add_product(judge);

    CLI::App& marks = command(app, "marks", "Find and size the marks in one photograph of glass", find_photo_marks);
    marks.add_option("PHOTO", o_.file, "PNG, JPEG or TIFF")->required();
    marks.add_option("--pixel-mm", o_.pixel_mm, "What one pixel covers")->required()->check(CLI::Range(0.001, 1.0));
    marks.add_option("--area", o_.area, "x,y,width,height of the glass, in pixels (default: all)")
        ->expected(4)
        ->delimiter(',');
    marks.add_flag("--linear", o_.linear, "The photograph is not sRGB");
    marks.add_option("--out", o_.out, "Writes the marked picture, as JPEG");

    CLI::App& compare = command(app, "compare", "Compare one photograph with one bitmap", compare_one_photo);
    compare.add_option("PHOTO", o_.file, "PNG, JPEG or TIFF")->required();
    compare.add_option("--expect", o_.expect, "The bitmap; white is lit")->required();
    compare.add_option("--corners", o_.corners, "x,y of the top left, top right, bottom right and bottom left")
        ->required();
  }

  void add_lot_commands() {
    CLI::App& lot = group("lot", "Lots and their samples");
    CLI::App& open = lot_command(lot, "open", "Start a lot, and fix its plans", open_lot);
    add_stream(open)->required();
    open.add_option("--size", o_.size, "Modules in the lot")->required()->transform(decimal);
    open.add_option("--seed", o_.seed, "Of the random draw (default: a random one)")->transform(decimal);
    add_plan_options(open);
    command(lot, "list", "List the lots", list_lots);
    lot_command(lot, "show", "Show a lot's counts and modules", show_lot);
    CLI::App& run = lot_command(lot, "run", "Test module after module until the sample is complete", run_lot);
    add_test_options(run);
    run.add_option("--sim-defect-rate", o_.sim_defect_rate, "The share of simulated modules with a fault, 0 to 1");
    add_all_fine(run);
    CLI::App& review =
        lot_command(lot, "review", "Answer the checklist of one module, or of all that await it", review_modules);
    review.add_option("--serial", o_.serial, "Only this module");
    add_answers(review);
    review.add_option("--film", o_.overruled[Opinion::film],
                      "The number of a camera's mark that is on the protective film");
    review.add_option("--wiped", o_.overruled[Opinion::wiped], "One that was wiped off; then test the module again");
    review.add_option("--no-mark", o_.overruled[Opinion::no_mark], "One that is no mark");
    review.add_option("--measured", o_.overruled[Opinion::measured], "One with the inspector's own size, like 2=0.24");
    review.add_option("--reason", o_.reason, "Why the camera is overruled");
    lot_command(lot, "close", "Accept or reject a lot", decide_lot);
    CLI::App& draw = lot_command(lot, "draw", "List the modules to take as the sample", draw_lot);
    CLI::Option* per_box = draw.add_option("--per-box", o_.per_box, "Modules in a box, instead of the profile's");
    per_box->transform(decimal)->check(CLI::Range(1, 1'000'000));
    draw.add_option("--trays", o_.trays, "Trays in such a box")
        ->transform(decimal)
        ->check(CLI::Range(1, 1000))
        ->needs(per_box);
    CLI::App& import = lot_command(lot, "import", "Add results from inspection by eye or another bench", import_lot);
    import.add_option("FILE", o_.file, "CSV or XLSX, with the columns serial and defect")->required();
    add_table_options(import);

    signed_for(lot_command(lot, "void", "Take a run out of the count; it stays on record", void_one_run))
        .add_option("--run", o_.run, "The run's number")
        ->required()
        ->transform(decimal);
    signed_for(lot_command(lot, "dispose", "Record what becomes of a rejected lot", dispose))
        .add_option("DISPOSITION", o_.disposition, "return, scrap, rework or concession")
        ->required();
    signed_for(lot_command(lot, "screen", "Open a lot for testing every module of a rejected one", screen))
        .add_option("--as", o_.new_name, "Its id (default: LOT-S)");
    signed_for(lot_command(lot, "settle", "Record how a conflict between benches was settled", settle))
        .add_option("CERTIFICATE", o_.disposition, "release or withhold")
        ->required();
    CLI::App& again =
        signed_for(lot_command(lot, "resubmit", "Open a lot for sampling a screened one again", resubmit));
    again.add_option("--as", o_.new_name, "Its id (default: LOT-R)");
    again.add_option("--size", o_.size_left, "Modules left (default: those that passed the screening)")
        ->transform(decimal);
    again.add_option("--severity", o_.severity, "tightened (the default) or normal");
  }

  void add_quality_commands() {
    CLI::App& switching = group("switching", "Normal, tightened and reduced inspection");
    add_stream(command(switching, "show", "Show the present state, why, and what would change it", show_switching));
    for (CLI::App* decision :
         {&command(switching, "approve", "Approve reduced inspection, as production is steady", approve_reduced),
          &command(switching, "restore", "Return from reduced to normal inspection", restore_normal),
          &command(switching, "resume", "Record the corrective action after discontinuation", resume_inspection)}) {
      add_stream(signed_for(*decision))->required();
      decision->add_option("--class", o_.defect_class, "major or minor (default: each that it applies to)");
    }

    for (CLI::App* document :
         {&lot_command(app, "report", "Write a lot's report", write_report),
          &lot_command(app, "certificate", "Write an accepted lot's certificate, as PDF or HTML", write_certificate)}) {
      document->add_option("--out", o_.out, "FILE.html, .pdf, .xlsx, .csv or .json")->required();
      add_language(*document);
    }
  }

  CLI::App& with_report(CLI::App& to) {
    to.add_option("--out", o_.out, "Writes the report, with its charts: FILE.html, .pdf, .xlsx, .csv or .json");
    add_language(to);
    return to;
  }

  void add_study_commands() {
    CLI::App& grr = with_report(command(app, "grr", "Gauge repeatability and reproducibility, by ANOVA", study_gauge));
    grr.add_option("FILE", o_.file, "CSV or XLSX, with the columns part, operator and value")->required();
    grr.add_option("--tolerance", o_.tolerance, "The width between the limits, in the values' unit");
    add_table_options(grr);

    CLI::App& study = group("study", "Gauge and agreement studies, reliability, lifetime and contrast");
    const auto add = [&](const char* name, const char* help, Handler handler) -> CLI::App& {
      CLI::App& added = command(study, name, help, handler);
      added.add_option("STUDY", o_.study, "The study's name")->required();
      return added;
    };
    CLI::App& open = add("open", "Start a study, and enrol its modules", open_study);
    open.add_option("--kind", o_.kind, "gauge, agreement, reliability, lifetime or contrast")->required();
    add_product(open)->required();
    open.add_option("--modules", o_.modules, "Their serials; for agreement, like A1=good A2=darker_pixel")->required();
    open.add_option("--appraisers", o_.appraisers, "Who measures, in a gauge or agreement study");
    open.add_option("--trials", o_.trials, "How often each measures each module (default: 2)")->transform(decimal);
    open.add_option("--test", o_.test_id, "Which reliability test; `product show` lists them");
    open.add_flag("--simulated", o_.simulated, "For the simulated bench");
    command(study, "list", "List the studies", list_studies);
    with_report(add("show", "Show where a study stands, and its results", show_study));
    CLI::App& run = add("run", "Take every reading that is due, in order", run_study);
    add_study_bench(run);
    add_all_fine(run);
    CLI::App& measure = add("measure", "Take one module's reading", measure_one);
    add_study_bench(measure);
    add_answers(measure);
    measure.add_option("--serial", o_.serial, "The module")->required();
    measure.add_option("--call", o_.call, "The appraiser's own, in an agreement study: pass or fail");
    measure.add_flag("--early", o_.early, "Retest before the exposure is complete; that can only fail a module");
    CLI::App& load = add("load", "Record that modules go into the chamber", load_chamber);
    load.add_flag("--rack", o_.rack, "A rack powers them, and not the station");
    for (CLI::App* move : {&load, &add("unload", "Record that modules come out, and begin to recover", unload_chamber)})
      move->add_option("--serial", o_.serial, "Only this module");
    CLI::App& drive = add("drive", "Show a powered test's pattern on one module; run it again to go on", drive_one);
    add_study_bench(drive);
    drive.add_option("--serial", o_.serial, "The module")->required();
    drive.add_option("--hours", o_.hours, "So many more (default: what is left)");
    add("wait", "Skip time in a simulated study", wait_in_simulation)
        .add_option("--hours", o_.hours, "How many")
        ->required();
  }

  void add_process_commands() {
    CLI::App& stats =
        with_report(command(app, "stats", "Yield, Pareto, control charts and capability", show_statistics));
    ProcessFilter& filter = o_.filter;
    stats.add_option("--product", filter.product, "Only this product, by its id");
    stats.add_option("--supplier", filter.supplier, "Only this supplier");
    stats.add_option("--bench", filter.bench, "Only this bench, by its name");
    stats.add_option("--tested-by", filter.by, "Only this operator");
    stats.add_option("--from", filter.from, "The first day, like 2026-03-01");
    stats.add_option("--to", filter.to, "The last day");
    stats.add_flag("--simulated", filter.simulated, "Simulated lots, instead of real ones");

    CLI::App& reference = group("reference", "The known good and bad modules that prove a bench");
    CLI::App& set = command(reference, "set", "Name a product's reference modules", set_references);
    add_product(set)->required();
    set.add_option("--good", o_.serial, "The good module's serial")->required();
    set.add_option("--bad", o_.bad_serial, "The bad module's serial")->required();
    set.add_option("--defect", o_.defect, "The code that the bench must give it")->required();
    CLI::App& check = command(reference, "check", "Test both", check_references);
    add_product(check)->required();
    add_study_bench(check);
    CLI::App& show =
        with_report(command(reference, "show", "Show the checks, and the lots since a good one", show_references));
    show.add_option("--bench", o_.bench, "Also say whether this bench is locked: its file, or sim");
    for (CLI::App* own : {&set, &show}) own->add_flag("--simulated", o_.simulated, "For the simulated bench");
  }

  void add_record_commands() {
    command(app, "search", "Show a module's whole history", search_serial)
        .add_option("SERIAL,--serial", o_.serial, "Its serial")
        ->required();
    command(app, "audit", "Show who decided what, when and why", show_audit)
        .add_option("LOT", o_.lot, "Only for this lot");
    CLI::App& db = group("db", "The records' file");
    command(db, "check", "Verify the structure, the hash chain and the evidence", check_database);
    command(db, "backup", "Copy the records and their evidence, also while testing", back_up_database)
        .add_option("FILE,--out", o_.out, "The new file")
        ->required();
    CLI::App& retention =
        signed_for(command(db, "retention", "Show or set how long pictures are kept", keep_pictures), false);
    CLI::Option* days = retention.add_option("--days", o_.days, "After their lot is closed")
                            ->transform(decimal)
                            ->check(CLI::Range(0, 36500));
    retention.add_flag("--for-ever", o_.for_ever, "As at first")->excludes(days);
    command(db, "prune", "Delete the pictures that are past retention; closing a lot does so too", prune);

    CLI::App& sync =
        command(app, "sync", "Send the records to the central PostgreSQL, and fetch what is needed", sync_records);
    sync.add_option("--to", o_.sync.address, "Like postgresql://USER@HOST/DATABASE")->required();
    sync.add_option("--lot", o_.sync.lots, "Take part in another bench's lot");
    sync.add_flag("--office", o_.sync.office, "Fetch every bench's records");
  }

  void add_test_command() {
    CLI::App& test = command(app, "test", "Test one module, on a bench or from pictures", test_module);
    test.add_option("--lot", o_.lot, "The lot's id")->required();
    test.add_option("--serial", o_.serial, "The module's serial")->required();
    add_answers(test);
    const auto shared_options = std::ssize(test.get_options());
    add_test_options(test);
    test.get_option("--bench")->required(false);
    std::vector<CLI::Option*> bench_options = test.get_options();
    bench_options.erase(bench_options.begin(), bench_options.begin() + shared_options);
    test.add_option("--capture", o_.capture, "In place of --bench: a folder with a capture.json")->type_name("DIR");
    test.add_option("--photo", o_.photo,
                    "In place of --bench: one photograph, which can fail a module and never pass one")
        ->type_name("FILE");
    test.add_option("--expect", o_.expect, "With --photo: the bitmap; white is lit");
    test.add_option("--corners", o_.corners,
                    "With --photo: x,y of the top left, top right, bottom right and bottom left");
    test.callback([this, &test, bench_options] { chosen = test_handler(test, bench_options); });
  }

  void add_bench_commands() {
    add_test_command();

    CLI::App& calibration =
        command(app, "calibrate", "Calibrate the camera on a good module of known luminance", calibrate);
    add_product(calibration)->required();
    calibration.add_option("--luminance", o_.luminance,
                           "The module's reading on a luminance meter, like \"148 cd/m2\"");
    add_test_options(calibration);

    CLI::App& bench = group("bench", "Bench files");
    CLI::App& setup =
        command(bench, "setup", "Find a starter bench's parts, tune its camera, and write its file", set_up_new_bench);
    setup.add_option("FILE,--out", o_.out, "The new file (default: bench.toml)");
    setup.add_option("--product", o_.product, "That of the good module in the bench (default: SSD1306-128X64-I2C)");
    setup.add_option("--name", o_.setup.name, "The bench's name in the records");
    setup.add_option("--adapter", o_.setup.adapter, "Its serial number, if several are plugged in");
    setup.add_option("--camera", o_.setup.camera, "Its device (default: the one that sees the module)");
    setup.add_option("--shunt", o_.setup.shunt, "The monitor's, in ohms (default: that of most boards with its chip)");
    setup.add_option("--bench", o_.bench, "sim or sim:FILE, to try this on a simulated bench");
    add_simulation_options(setup);

    CLI::App& wiring = command(bench, "wiring", "List the wires of the bench that a file describes", show_wiring);
    wiring.add_option("FILE", o_.file, "The bench file")->required();
    wiring.add_option("--out", o_.out, "Also draws them, as FILE.svg");

    CLI::App& init = command(bench, "init", "Write a commented bench file", write_bench_file);
    init.add_option("FILE,--out", o_.out, "The new file (default: bench.toml)");
    init.add_option("--example", o_.example,
                    "reference (the default), starter, or breakout for a lone FT232H and a webcam");

    CLI::App& doctor = command(app, "doctor", "Check a bench, and say how to mend it", examine_bench);
    add_product(doctor);
    add_test_options(doctor);
    doctor.add_option("--test-load", o_.test_load,
                      "Checks the meter with a resistor of so many ohms in place of the module");

    CLI::App& demo = command(app, "demo", "Inspect a simulated box of 810 modules", run_demo);
    demo.add_option("--out", o_.out, "The folder for the records and the report (default: demo)");
    demo.add_option("--sim-seed", o_.sim_seed, "Chooses the box")->transform(decimal);
  }

  void add_console_commands() {
    CLI::App& console = command(app, "serve", "Run the operator console", serve);
    add_bench_options(console);
    CLI::Option* central = console.add_option("--sync-to,--to", o_.sync.address, "Keep in sync with this PostgreSQL");
    console.add_flag("--office", o_.sync.office, "Have no bench, and every bench's records")
        ->needs(central)
        ->excludes(console.get_option("--bench")->required(false));
    console.add_option("--port", o_.listening.port, "Default: 8306; 0 takes a free one")
        ->transform(decimal)
        ->check(CLI::Range(0, 65535));
    console.add_option("--listen", o_.listening.address, "The address to listen on (default: 127.0.0.1)");
    console.add_option("--host-name", o_.listening.host_names,
                       "A name that browsers use for this computer; may be repeated");
    console.add_option("--tls-cert", o_.listening.tls_certificate, "The certificate, as PEM");
    console.add_option("--tls-key", o_.listening.tls_key, "Its key, as PEM");
    console.add_flag("--no-tls", o_.listening.without_tls, "Allow plain HTTP beyond this computer");
    console.add_option("--product", o_.profiles,
                       "A profile's file, to offer beside the built-in ones; may be repeated");
    console.add_option("--sim-pace", o_.sim_pace,
                       "A simulated test takes this many times a real one's time (default: 1)");
    command(app, "password", "Set a console account's password, from standard input", reset_password)
        .add_option("NAME", o_.by, "The account")
        ->required();
  }

  Options& o_;
};

std::string usage_problem(const CLI::App& app, const CLI::ParseError& error) {
  std::string command = "oledqc";
  const CLI::App* reached = &app;
  while (!reached->get_subcommands().empty()) {
    reached = reached->get_subcommands().front();
    command += " " + reached->get_name();
  }
  const std::vector<std::string> unknown = app.remaining(true);
  return fmt::format("{}; see `{} --help`",
                     unknown.empty() ? error.what() : in_quotes(unknown.front()) + " is not understood", command);
}

}  // namespace

int run_command_line(std::vector<std::string> arguments, std::istream& in, std::ostream& out, std::ostream& err,
                     Clock& clock) {
  stop_logging();
  Context context{{}, in, out, err, clock};
  Grammar grammar(context.options);
  Exit exit = Exit::bad_input;
  try {
    std::ranges::reverse(arguments);
    grammar.app.parse(arguments);
    exit = grammar.chosen(context);
    if (!out.flush()) throw BenchError("the output could not be written; make room for it, and look the result up");
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return grammar.app.exit(error, out, err);
    context.complain(usage_problem(grammar.app, error));
  } catch (const InputError& error) {
    context.complain(error.what());
  } catch (const std::exception& error) {
    context.complain(error.what());
    exit = Exit::bench_fault;
  }
  stop_logging();
  return static_cast<int>(exit);
}

}  // namespace oledqc
