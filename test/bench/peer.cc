// A peer's side of the benchmark. Usage: peer DOMAIN TASK [FILE] < input, where DOMAIN is isl or a class of PPL.
//
//   value       computes an expression, merges it, and prints the disjuncts left
//   subset      prints 1 if the first of two expressions lies within the second, else 0
//   equal FILE  isl only: prints 1 if an expression equals the set that FILE has in isl's notation, else 0
//   calls       isl only: the microseconds of three small calls on pairs of sets, after their count
//   version     isl only
//
// The input is the number of variables, then expressions in prefix form: `and A B`, `or A B`, `minus A B`, `exists N A`,
// where A has N more variables, or `set` and a number of disjuncts. A disjunct is its number of constraints, then for
// each a relation (>=, >, =, or mod and a modulus), a constant and the coefficients.
#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>
#include <isl/version.h>
#include <ppl.hh>
#include <sys/resource.h>

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

namespace ppl = Parma_Polyhedra_Library;

template <typename T>
static T next() {
  T value;
  std::cin >> value;
  return value;
}

template <typename Shape>
static ppl::Pointset_Powerset<Shape> readForPpl(int variables) {
  ppl::Pointset_Powerset<Shape> powerset(variables, ppl::EMPTY);
  for (int disjuncts = next<int>(); disjuncts > 0; disjuncts--) {
    Shape shape(variables, ppl::UNIVERSE);
    for (int rows = next<int>(); rows > 0; rows--) {
      const std::string relation = next<std::string>();
      ppl::Linear_Expression form(next<mpz_class>());
      for (int i = 0; i < variables; i++) form += next<mpz_class>() * ppl::Variable(i);
      shape.refine_with_constraint(relation == "=" ? form == 0 : relation == ">" ? form > 0 : form >= 0);
    }
    powerset.add_disjunct(shape);
  }
  return powerset;
}

template <typename Shape>
static ppl::Pointset_Powerset<Shape> evaluateWithPpl(int variables) {
  const std::string operation = next<std::string>();
  if (operation == "set") return readForPpl<Shape>(variables);
  auto value = evaluateWithPpl<Shape>(variables + (operation == "exists" ? next<int>() : 0));
  if (operation == "exists") value.remove_higher_space_dimensions(variables);
  if (operation == "and") value.intersection_assign(evaluateWithPpl<Shape>(variables));
  if (operation == "or") value.upper_bound_assign(evaluateWithPpl<Shape>(variables));
  if (operation == "minus") value.difference_assign(evaluateWithPpl<Shape>(variables));
  return value;
}

template <typename Shape>
static void runPpl(const std::string &task, const char *) {
  const int variables = next<int>();
  auto value = evaluateWithPpl<Shape>(variables);
  if (task == "subset") {
    std::cout << evaluateWithPpl<Shape>(variables).geometrically_covers(value);
    return;
  }
  value.pairwise_reduce();
  std::cout << value.size();
}

static isl_set *readForIsl(isl_ctx *context, int variables) {
  isl_space *space = isl_space_set_alloc(context, 0, variables);
  const auto value = [&] { return isl_val_read_from_str(context, next<std::string>().c_str()); };
  isl_set *set = isl_set_empty(isl_space_copy(space));
  for (int disjuncts = next<int>(); disjuncts > 0; disjuncts--) {
    isl_basic_set *shape = isl_basic_set_universe(isl_space_copy(space));
    for (int rows = next<int>(); rows > 0; rows--) {
      isl_local_space *local = isl_local_space_from_space(isl_space_copy(space));
      const std::string relation = next<std::string>();
      isl_val *modulus = relation == "mod" ? value() : nullptr;
      isl_constraint *row = relation == "=" ? isl_constraint_alloc_equality(local) : isl_constraint_alloc_inequality(local);
      row = isl_constraint_set_constant_val(row, value());
      for (int i = 0; i < variables; i++) row = isl_constraint_set_coefficient_val(row, isl_dim_set, i, value());
      shape = modulus ? isl_basic_set_intersect(shape, isl_aff_zero_basic_set(isl_aff_mod_val(isl_constraint_get_aff(row), modulus)))
                      : isl_basic_set_add_constraint(shape, row);
    }
    // isl_set_union would compare the whole set with each new piece.
    set = isl_set_union_disjoint(set, isl_set_from_basic_set(shape));
  }
  return set;
}

static isl_set *evaluateWithIsl(isl_ctx *context, int variables) {
  const std::string operation = next<std::string>();
  if (operation == "set") return readForIsl(context, variables);
  if (operation == "exists") {
    const int bound = next<int>();
    return isl_set_project_out(evaluateWithIsl(context, variables + bound), isl_dim_set, variables, bound);
  }
  isl_set *first = evaluateWithIsl(context, variables);
  const auto combine = operation == "and" ? isl_set_intersect : operation == "or" ? isl_set_union : isl_set_subtract;
  return combine(first, evaluateWithIsl(context, variables));
}

static void timeCallsOfIsl(isl_ctx *context, int variables) {
  std::vector<std::pair<isl_set *, isl_set *>> pairs(next<int>());
  for (auto &[a, b] : pairs) {
    a = evaluateWithIsl(context, variables);
    b = evaluateWithIsl(context, variables);
  }
  isl_multi_aff *shift = isl_multi_aff_identity(isl_space_map_from_set(isl_set_get_space(pairs[0].first)));
  shift = isl_multi_aff_set_aff(shift, 0, isl_aff_add_constant_si(isl_multi_aff_get_aff(shift, 0), 1));
  const auto time = [&](auto call) {
    const int rounds = 20;
    const auto start = std::chrono::steady_clock::now();
    for (int round = 0; round < rounds; round++)
      for (auto &[a, b] : pairs) call(a, b);
    const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() / rounds / pairs.size() << " ";
  };
  time([](isl_set *a, isl_set *b) { isl_set_free(isl_set_coalesce(isl_set_intersect(isl_set_copy(a), isl_set_copy(b)))); });
  time([&](isl_set *a, isl_set *) { isl_set_free(isl_set_coalesce(isl_set_preimage_multi_aff(isl_set_copy(a), isl_multi_aff_copy(shift)))); });
  time([](isl_set *a, isl_set *b) {
    if (!(isl_set_is_subset(a, b) | isl_set_is_subset(b, a))) isl_set_is_disjoint(a, b);
  });
}

static void runIsl(const std::string &task, const char *path) {
  if (task == "version") {
    std::cout << isl_version();
    return;
  }
  isl_ctx *context = isl_ctx_alloc();
  const int variables = next<int>();
  if (task == "calls") return timeCallsOfIsl(context, variables);
  isl_set *value = evaluateWithIsl(context, variables);
  if (task == "subset") std::cout << isl_set_is_subset(value, evaluateWithIsl(context, variables));
  if (task == "equal") std::cout << isl_set_is_equal(value, isl_set_read_from_file(context, fopen(path, "r")));
  if (task == "value") std::cout << isl_set_n_basic_set(isl_set_coalesce(value));
}

int main(int, char **arguments) {
  const std::string domain = arguments[1];
  const auto run = domain == "isl"          ? runIsl
                   : domain == "box"        ? runPpl<ppl::Rational_Box>
                   : domain == "bds"        ? runPpl<ppl::BD_Shape<mpq_class>>
                   : domain == "octagon"    ? runPpl<ppl::Octagonal_Shape<mpq_class>>
                   : domain == "polyhedron" ? runPpl<ppl::C_Polyhedron>
                                            : runPpl<ppl::NNC_Polyhedron>;
  run(arguments[2], arguments[3]);
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  std::cerr << "peak " << usage.ru_maxrss << "\n";
}
