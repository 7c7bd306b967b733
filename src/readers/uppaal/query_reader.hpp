#pragma once

#include "model/network.hpp"
#include "uppaal/document.hpp"
#include "uppaal/extras.hpp"
#include "uppaal/objects.hpp"

namespace tacert::uppaal {

/// A process as a query sees it.
struct Instance {
  ProcessId id;
  const Template* written;
  std::shared_ptr<const Scope> scope;
};
/// By the names that a query uses, such as `P(1)`.
using Instances = std::map<std::string, Instance>;

/// Finds what the names in the formula stand for. It is not parsed, as all else is written back unchanged.
Query resolved(Query query, const Network& network, const Scope& global, const Instances& instances);

}  // namespace tacert::uppaal
