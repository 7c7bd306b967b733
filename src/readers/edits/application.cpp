// The old model with some of the edits.

#include "edits/edits.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

class Applier {
 public:
  Applier(const EditSet& applied, ModelFormat format) : applied_(applied), format_(format) {}

  /// For an element of both files. It stands where the new file has it, and keeps the old id.
  Element element(const Aligned& aligned) const {
    Budget::poll();
    const auto& [old, now] = aligned.own;
    Element result{now->kind, now->offset, old->name, old->id, old->source, old->target, now->parts, old->spots};
    result.fault = now->fault;
    for (const auto& [part, edit] : aligned.parts) {
      if (applied_.contains(edit)) {
        if (part == Part::name) result.name = now->name;
        continue;
      }
      const std::size_t offset = now->parts.contains(part) ? (*now)[part].offset : now->offset;
      result.parts.erase(part);
      if (old->parts.contains(part)) move_to(result.parts[part] = (*old)[part], offset);
    }
    result.declarations = list(aligned.declarations, now->offset);
    add_graph(aligned, result);
    for (const Aligned& each : aligned.declarations) {
      if (each.is_renamed() && applied_.contains(each.parts.begin()->second))
        rename(result, each.own.source->name, each.new_name, format_);
    }
    return result;
  }

 private:
  /// None if it is left out. What only the old file has stands at `offset`.
  std::optional<Element> chosen(const Aligned& aligned, std::size_t offset) const {
    if (aligned.is_paired()) return element(aligned);
    const bool is_new = aligned.own.target != nullptr;
    if (applied_.contains(aligned.whole.value()) != is_new) return std::nullopt;
    Element copy = aligned.latest();
    if (!is_new) move_to(copy, offset);
    return copy;
  }

  std::vector<Element> list(const std::vector<Aligned>& all, std::size_t offset) const {
    std::vector<Element> result;
    for (const Aligned& each : all) {
      if (auto one = chosen(each, offset)) result.push_back(std::move(*one));
    }
    return result;
  }

  void add_graph(const Aligned& aligned, Element& result) const {
    std::set<std::string> taken;
    for (const Element& each : aligned.own.source->locations) taken.insert(each.id);
    std::map<std::string, std::string> ids;
    for (const Aligned& each : aligned.locations) {
      if (each.own.target == nullptr) continue;
      std::string& id = ids[each.own.target->id] = each.is_paired() ? each.own.source->id : each.own.target->id;
      while (!each.is_paired() && !taken.insert(id).second) id += '_';
    }
    for (const auto& [from, to] :
         {std::pair(&aligned.locations, &result.locations), std::pair(&aligned.edges, &result.edges)}) {
      for (const Aligned& each : *from) {
        std::optional<Element> one = chosen(each, result.offset);
        if (!one) continue;
        for (std::string* id : {&one->id, &one->source, &one->target}) {
          if (each.own.source == nullptr && ids.contains(*id)) *id = ids.at(*id);
        }
        to->push_back(std::move(*one));
      }
    }
  }

  const EditSet& applied_;
  ModelFormat format_;
};

}  // namespace

Network EditList::old_model_with(const EditSet& applied) const {
  Outline outline{outlines_.target.format, Applier(applied, outlines_.target.format).element(aligned_),
                  outlines_.target.rest};
  if (outline.format == ModelFormat::tchecker) return tchecker_network(outline, *texts_.target);
  outline.rest.queries.clear();
  outline.rest.dialect.seen_old |= outlines_.source.rest.dialect.seen_old;
  return uppaal_network(outline, *texts_.target);
}

Network EditList::new_model_with_old_queries() const {
  Outline outline = outlines_.target;
  outline.rest.queries = outlines_.source.rest.queries;
  return uppaal_network(outline, *texts_.target);
}

}  // namespace tacert
