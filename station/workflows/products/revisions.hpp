#pragma once

#include "reports/analyses/analysis.hpp"
#include "station/workflows/actor.hpp"

// A named person adopts a profile as its product's next revision, and from then on the product's id means that one.
namespace oledqc {

class Database;

struct RevisedProduct {
  Product product;
  std::optional<Revision> revision;  ///< It is empty if the profile was never adopted.
  std::string reason;                ///< The person who adopted it gave this reason.
};

// Where `db` is null, only the built-in products are known.

/// Lists each product's latest revision. The built-in products come first.
std::vector<RevisedProduct> products_in_force(Database* db);

/// Takes an id, an id with a revision like "ID@2", or a profile's file. Throws InputError, also if two benches have
/// each adopted another profile as the latest revision.
RevisedProduct product_named(Database* db, const std::string& name);

/// Lists the offered products and the adopted ones. An adopted revision takes the place of what is offered.
std::vector<RevisedProduct> products_on_offer(Database& db, const std::vector<Product>& offered);

/// Takes only an id, and never reads a file. A product that has no adopted revision must be among `offered`.
Product product_with_id(Database& db, const std::vector<Product>& offered, const std::string& id);

/// Lists the product's revisions, from the first. Throws NotFound.
std::vector<RevisedProduct> revisions_of(Database* db, const std::string& id);

/// Throws NotFound.
RevisedProduct numbered_revision(Database* db, const std::string& id, const std::string& number);

/// Throws InputError unless a lot may be judged by the profile.
void check_adoptable(const Product& product);

struct Adoption {
  RevisedProduct adopted;
  std::optional<RevisedProduct> replaced;
  bool is_new = true;  ///< It is false if the latest revision has these values already.
};
Adoption adopt_profile(Database& db, const Actor& actor, const Product& product, const std::string& reason);

/// Says that the lot's criteria were never adopted, or are not the latest. It is empty if all is well.
Message caution_on_revision(Database& db, const Lot& lot);

Analysis analyse_changes(const RevisedProduct& earlier, const RevisedProduct& later, const Translator& tr);

Json json_of(const RevisedProduct& revised);

}  // namespace oledqc
