using MathNet.Numerics.LinearAlgebra;
using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class TomographyTests
{
    [Fact]
    public void A_sweep_of_Kaczmarz_projects_onto_each_row_in_turn_and_costs_one_gradient()
    {
        // From 0, the first row leads to (1, 1). The second then needs x₁ ≥ 3, and C cuts that to 2.5.
        var a = new SparseOperator(3, 2, [0, 0, 2], [0, 1, 0], [1, 1, 2]);
        var run = new Kaczmarz().Go(new(a, new Box(0, 2.5), new Box([2, 0, 6], [2, 0, 8])), Stop.After(1));
        Assert.Equal([2.5, 1], run.X);
        Assert.Equal(1, run.Gradients);
    }

    [Fact]
    public void Kaczmarz_reaches_the_least_norm_solution_and_SART_the_weighted_least_squares_point()
    {
        var (wide, data) = (RandomMatrix(4, 9, 1), CreateVector.Dense(Random(4, 2).ToArray()));
        var solvable = new Problem(new DenseOperator(wide), new WholeSpace(), new Point(data));
        Close(wide.PseudoInverse() * data, new Kaczmarz(1.3).Go(solvable).X, 1e-7);

        var (tall, noisy) = (RandomMatrix(9, 3, 3), CreateVector.Dense(Random(9, 4).ToArray()));
        var roots = CreateMatrix.DenseOfDiagonalVector(tall.RowAbsoluteSums().PointwisePower(-0.5));
        var run = new Sart().Go(new(new DenseOperator(tall), new WholeSpace(), new Point(noisy)), Stop.After(500));
        Close((roots * tall).QR().Solve(roots * noisy), run.X, 1e-9);
        Assert.Equal(501, run.Gradients);
    }

    [Fact]
    public void The_discrepancy_principle_stops_at_the_first_iterate_within_the_noise()
    {
        var halving = new Problem(Operator.Identity(1), new WholeSpace(), new Point([1]));
        int StopsAfter(Stop stop) => new Cq(0.5).Go(halving, stop).Iterations;
        Assert.Equal((3, 4), (StopsAfter(Stop.Discrepancy(0.124)), StopsAfter(Stop.Discrepancy(0.124, safety: 1))));
    }

    [Fact]
    public void Total_variation_has_its_closed_form_and_its_subgradient()
    {
        Assert.Equal(5 + 3 + 4, TotalVariation.Of([0, 3, 4, 0], width: 2));
        new LevelSet(x => TotalVariation.Of(x, 4) - 1, x => TotalVariation.Subgradient(x, 4)).Check(12);
    }

    [Fact]
    public void A_superiorized_method_reaches_a_smoother_solution()
    {
        // Long enough for the run to reuse its vectors' memory.
        const int Width = 40;
        var picture = Vec.Generate(Width * Width, k => k % Width < 15 ? 1 : 0);
        var seen = Operator.Diagonal(Random(picture.Length, 1).Map(value => value > 0 ? 1 : 0));
        var problem = new Problem(seen, new Box(0, 1), new Point(seen * picture));
        var typed = Typed(_ => (x, local) => local.Project(x - 0.5 * local.Gradient(x)));
        Assert.All([new Cq(0.5), new Fista(), new HybridCq(), typed], method =>
        {
            var wrapped = new Superiorized(method, Width, size: 0.05, decay: 0.95);
            var run = wrapped.Go(problem, Stop.Solved() & Stop.After(100));
            Assert.Equal((Status.Solved, $"{method.Name}+tv"), (run.Status, run.Method.Name));
            Assert.InRange(TotalVariation.Of(run.X, Width) / TotalVariation.Of(method.Go(problem).X, Width), 0, 0.7);
        });
    }

    [Fact]
    public void What_they_cannot_take_is_refused()
    {
        var round = new Problem(new DenseOperator([[1, 2, 3]]), new WholeSpace(), new Ball(1));
        RefusedByName(
            ("problem", () => new Kaczmarz().Go(round)),
            ("problem", () => new Sart().Go(round)),
            ("method", () => new Superiorized(new Auto(), 3)),
            ("method", () => new Superiorized(new AdaptiveHybrid(), 3)),
            ("decay", () => new Superiorized(new Cq(), 3, decay: 1)),
            ("width", () => new Superiorized(new Cq(), 2).Go(round)),
            ("noise", () => Stop.Discrepancy(0)));
    }
}
