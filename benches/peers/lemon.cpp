// LEMON's min-cost flow along the time line.
// Usage: lemon-flow cost-scaling|network-simplex|capacity-scaling SECONDS SPANS UNITS
// SPANS has a start, an end and a price on each line. Prints the total, the bound and the seconds
// of the algorithm alone. An alarm ends the process once the algorithm has run for SECONDS.

#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>
#include <lemon/time_measure.h>
#include <sys/time.h>

#include <array>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <vector>

using Digraph = lemon::SmartDigraph;

struct Timeline {
    Digraph graph;
    Digraph::ArcMap<int> room{graph};
    Digraph::ArcMap<long> cost{graph};
    std::map<long, Digraph::Node> node_at;
    int units;

    Timeline(std::istream&& file, int units) : units(units) {
        std::vector<std::array<long, 3>> spans;
        for (long start, end, price; file >> start >> end >> price;) {
            spans.push_back({start, end, price});
            node_at[start] = node_at[end] = lemon::INVALID;
        }
        Digraph::Node before = lemon::INVALID;
        for (auto& [moment, node] : node_at) {
            node = graph.addNode();
            if (before != lemon::INVALID) join(before, node, units, 0);
            before = node;
        }
        for (auto [start, end, price] : spans) join(node_at[start], node_at[end], 1, price);
    }

    void join(Digraph::Node from, Digraph::Node to, int capacity, long price) {
        Digraph::Arc arc = graph.addArc(from, to);
        room.set(arc, capacity);
        cost.set(arc, -price);
    }
};

template <typename Solver>
int solve(const Timeline& line, double seconds) {
    long microseconds = static_cast<long>(seconds * 1e6);
    itimerval alarm{{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &alarm, nullptr);
    lemon::Timer timer;
    Solver solver(line.graph);
    solver.stSupply(line.node_at.begin()->second, line.node_at.rbegin()->second, line.units);
    if (solver.costMap(line.cost).upperMap(line.room).run() != Solver::OPTIMAL) return 1;
    double took = timer.realTime();
    std::cout << -solver.totalCost() << ' ' << -solver.totalCost() << ' ' << took << std::endl;
    return 0;
}

int main(int count, char** arguments) {
    if (count != 5) return 2;
    const std::string algorithm = arguments[1];
    const double seconds = std::stod(arguments[2]);
    const Timeline line(std::ifstream(arguments[3]), std::stoi(arguments[4]));
    if (algorithm == "cost-scaling") return solve<lemon::CostScaling<Digraph, int, long>>(line, seconds);
    if (algorithm == "network-simplex") return solve<lemon::NetworkSimplex<Digraph, int, long>>(line, seconds);
    if (algorithm == "capacity-scaling") return solve<lemon::CapacityScaling<Digraph, int, long>>(line, seconds);
    return 2;
}
