// Runs a peer's pairwise merge on one powerset, or on the difference of two, and prints the disjuncts left.
// Usage: peer merge|difference DOMAIN < rows. The rows are the number of variables, then the powersets.
// A powerset is its number of disjuncts; then for each disjunct its number of constraints; then for
// each a relation (>=, > or =), a constant and the coefficients.
#include <isl/constraint.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>
#include <ppl.hh>
#include <sys/resource.h>

#include <iostream>
#include <string>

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
static size_t reduceWithPpl(int variables, bool difference) {
  ppl::Pointset_Powerset<Shape> powerset = readForPpl<Shape>(variables);
  if (difference) powerset.difference_assign(readForPpl<Shape>(variables));
  powerset.pairwise_reduce();
  return powerset.size();
}

static isl_set *readForIsl(isl_ctx *context, int variables) {
  isl_space *space = isl_space_set_alloc(context, 0, variables);
  const auto value = [&] { return isl_val_read_from_str(context, next<std::string>().c_str()); };
  isl_set *set = isl_set_empty(isl_space_copy(space));
  for (int disjuncts = next<int>(); disjuncts > 0; disjuncts--) {
    isl_basic_set *shape = isl_basic_set_universe(isl_space_copy(space));
    for (int rows = next<int>(); rows > 0; rows--) {
      isl_local_space *local = isl_local_space_from_space(isl_space_copy(space));
      isl_constraint *row = next<std::string>() == "=" ? isl_constraint_alloc_equality(local) : isl_constraint_alloc_inequality(local);
      row = isl_constraint_set_constant_val(row, value());
      for (int i = 0; i < variables; i++) row = isl_constraint_set_coefficient_val(row, isl_dim_set, i, value());
      shape = isl_basic_set_add_constraint(shape, row);
    }
    // isl_set_union would compare the whole set with each new piece.
    set = isl_set_union_disjoint(set, isl_set_from_basic_set(shape));
  }
  return set;
}

static size_t coalesceWithIsl(int variables, bool difference) {
  isl_ctx *context = isl_ctx_alloc();
  isl_set *set = readForIsl(context, variables);
  if (difference) set = isl_set_subtract(set, readForIsl(context, variables));
  return isl_set_n_basic_set(isl_set_coalesce(set));
}

int main(int, char **arguments) {
  const bool difference = std::string(arguments[1]) == "difference";
  const std::string domain = arguments[2];
  const int variables = next<int>();
  const auto reduce = domain == "isl"          ? coalesceWithIsl
                      : domain == "box"        ? reduceWithPpl<ppl::Rational_Box>
                      : domain == "bds"        ? reduceWithPpl<ppl::BD_Shape<mpq_class>>
                      : domain == "octagon"    ? reduceWithPpl<ppl::Octagonal_Shape<mpq_class>>
                      : domain == "polyhedron" ? reduceWithPpl<ppl::C_Polyhedron>
                                               : reduceWithPpl<ppl::NNC_Polyhedron>;
  std::cout << reduce(variables, difference) << "\n";
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  std::cerr << "peak " << usage.ru_maxrss << "\n";
}
