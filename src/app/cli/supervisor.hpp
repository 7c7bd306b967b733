#pragma once

#include "cli/results.hpp"

namespace tacert {

/// Adds the results of one model. If it throws, the exception stands for all that it has not added.
using CheckModel = void (*)(const Options&, const std::string& model, const Loading&, Results&);

/// Checks the models of the options in a worker. If that is lost, it answers for the model in hand, and starts another
/// on the next.
Status check_each_model(const Options& options, CheckModel check);

}  // namespace tacert
