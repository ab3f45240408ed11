using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class AutoTests
{
    private static readonly Auto Auto = new();

    [Fact]
    public void The_verdict_is_the_planted_one_in_any_units() => ForAll(Gen.Int[0, 1_000_000], count: 60, holds: seed =>
    {
        Planted solvable = Planted.Draw(seed, isSolvable: true), unsolvable = Planted.Draw(seed, isSolvable: false);
        foreach (var planted in new[] { solvable, solvable.Rescaled(seed) })
        {
            var run = Auto.Go(planted.Problem);
            Assert.Equal((Status.Solved, null), (run.Status, run.Certificate));
        }

        foreach (var planted in new[] { unsolvable, unsolvable.Rescaled(seed) })
        {
            var run = Auto.Go(planted.Problem);
            Assert.Equal((Status.Stalled, 0), (run.Status, run.DistanceToC));
            Assert.True(planted.Margin(Assert.IsType<Vec>(run.Certificate)) > 0, run.ToString());
        }
    });

    [Fact]
    public void Where_many_bounds_meet_it_goes_through_the_interior()
    {
        var runs = Enumerable.Range(0, 6).Select(seed => Auto.Go(Planted.Draw(seed, true, largest: 120).Problem));
        Run[] all = [.. runs];
        Assert.All(all, run => Assert.Equal(Status.Solved, run.Status));
        Assert.Contains(all, run => run.Choice!.Contains("interior-point", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1e3, false)]
    [InlineData(1e9, false)]
    [InlineData(1e6, true)]
    public void With_no_solution_it_finds_the_least_squares_point(double condition, bool isMatrixFree)
    {
        var singular = CreateMatrix.DenseDiagonal(12, 12, k => Math.Pow(condition, -k / 11.0));
        var matrix = RandomMatrix(30, 12, 1).QR().Q * singular * RandomMatrix(12, 12, 2).QR().Q;
        var data = matrix * CreateVector.Dense(12, 1.0) + 1e-3 * CreateVector.Dense(Random(30, 3).ToArray());
        Operator dense = new DenseOperator(matrix);
        var free = Operator.From(30, 12, x => dense * x, y => dense.Adjoint * y);
        var run = Auto.Go(new(isMatrixFree ? free : dense, new WholeSpace(), new Point(data)));

        Vec residual = matrix * matrix.QR().Solve(data) - data;
        Assert.Equal(1, run.DistanceToQ / residual.Norm, 1e-6);
        Assert.True(run.Certificate!.Dot(data) < 0 && (dense.Adjoint * run.Certificate).Norm < 1e-13);
    }

    [Fact]
    public void Every_kind_of_set_is_told_from_a_point_just_outside_it()
    {
        // A stretches by 2, so each set's image ends at 2 in the direction of the target.
        var disc = new Ball(1);
        ConvexSet[] sets =
        [
            disc, new L1Ball(1), new Simplex(), new Box(-1, 1), new HalfSpace([3, 0], 3), new Hyperplane([3, 0], 3),
            new ProductSet((new Ball(1), 1), (new WholeSpace(), 1)), ConvexSet.From(disc.Project),
        ];
        var a = new DenseOperator([[2, 0], [0, 2]]);
        Assert.All(sets, c =>
        {
            var touching = new Problem(a, c, new Ball(1.001, [3, 0])) { Start = [-1, 2] };
            Assert.Equal(Status.Solved, Auto.Go(touching).Status);
            var run = Auto.Go(new(a, c, new Ball(0.999, [3, 0])) { Start = [-1, 2] });
            Assert.Equal(1e-3, run.DistanceToQ, 1e-9);
            Close([-1, 0], run.Certificate!, 1e-3);
            Assert.StartsWith("There is no solution: A(C) and Q are 0.001 apart.", run.Reason);
        });
    }

    [Fact]
    public void Level_sets_are_decided_by_their_cuts()
    {
        var disc = new LevelSet(x => x.NormSquared - 1, x => 2 * x);
        Problem Beyond(double edge) => new(Operator.Diagonal([1e4, 1]), disc, new Box([1e4 * edge, 0.6], null));
        Assert.Equal(Status.Solved, Auto.Go(Beyond(0.79)).Status);

        var y = Auto.Go(Beyond(0.81)).Certificate!;
        Assert.True(-Vec.Of(1e4 * y[0], y[1]).Norm > y.Dot([0.81e4, 0.6]) && y.All(entry => entry <= 0));
        Close([0.79, Math.Sqrt(1 - 0.79 * 0.79)], new Auto(anchor: [0, 5]).Go(Beyond(0.79)).X, 1e-7);
    }

    [Fact]
    public void Several_sets_get_their_weighted_compromise_and_a_stretch_of_the_certificate_each()
    {
        ConvexSet[] c = [new Box(upper: 1), new Ball(10)], q = [new Box(4), new Box(upper: 9)];
        var run = Auto.Go(Problem.Several(Operator.Identity(1), c, q, [1, 1], [2, 1]));
        Assert.Equal(3, run.X[0], 1e-9);
        Close(Vec.Of(-1, 0, 1, 0) / Math.Sqrt(2), run.Certificate!);
    }

    [Fact]
    public void The_nearest_solution_of_equations_is_that_of_the_pseudoinverse() => ForAll(Gen.Int[0, 999], seed =>
    {
        var matrix = RandomMatrix(5, 9, seed) * CreateMatrix.DenseDiagonal(9, 9, j => Math.Pow(10, j % 4));
        Vec data = Random(5, seed + 1), anchor = Random(9, seed + 2);
        var problem = new Problem(new DenseOperator(matrix), new WholeSpace(), new Point(data));
        var inverse = new DenseOperator(matrix.PseudoInverse());
        Close(inverse * data, new Auto(nearest: true).Go(problem with { Start = anchor }).X, 1e-7);
        Close(anchor + inverse * (data - problem.A * anchor), new Auto(anchor: anchor).Go(problem).X, 1e-7);
    }, count: 10);

    [Fact]
    public void The_nearest_solution_makes_an_obtuse_angle_with_every_other() => ForAll(Gen.Int[0, 599], seed =>
    {
        var problem = Consistent(seed) with { Anchor = 2 * Random(11, seed + 9) };
        var run = new Auto(nearest: true).Go(problem);
        Assert.Equal((Status.Solved, 0), (run.Status, run.Warnings.Count));
        Vec[] others = [problem.Truth!, new Spg().Go(problem with { Start = problem.Anchor, IsRelaxed = false }).X];
        Assert.All(others, other => Assert.True((problem.Anchor - run.X).Dot(other - run.X) < 1e-6));
    });

    [Fact]
    public void An_operator_too_large_to_factor_is_decided_by_conjugate_gradients()
    {
        const int Side = 40;
        var blur = new MotionBlur(5, Side, Side);
        var blurred = blur * Random(Side * Side, 1).Map(value => Math.Clamp(value, 0, 1));
        var clean = Auto.Go(new(blur, new Box(0, 1), new Point(blurred)));
        Assert.Equal(Status.Solved, clean.Status);
        Assert.Contains("conjugate gradients", clean.Choice);

        var noisy = blurred + 0.05 * Random(Side * Side, 2);
        var y = Auto.Go(new(blur, new Box(0, 1), new Point(noisy))).Certificate!;
        Assert.True((blur.Adjoint * y).Sum(entry => Math.Min(entry, 0)) > y.Dot(noisy));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void Sparse_recovery_costs_no_more_than_with_spg(double noise)
    {
        var a = new DenseOperator(RandomMatrix(128, 256, 1));
        var truth = Random(256, 2).Map(v => Math.Abs(v) > 2.1 ? v : 0);
        var problem = new Problem(a, new L1Ball(truth.Norm1), new Point(a * truth + noise * Random(128, 3)));
        Run run = Auto.Go(problem), plain = new Spg().Go(problem);
        Assert.InRange(run.Gradients, 1, plain.Gradients);
        Assert.Equal((plain.Status, noise > 0), (run.Status, run.Certificate is not null));
        Close(plain.X, run.X, 1e-7);
    }

    [Theory]
    [InlineData(false, 0, 12)]
    [InlineData(false, 0.01, 12)]
    [InlineData(true, 0.01, 12)]
    [InlineData(false, 0.01, 400)]
    public void On_a_few_columns_at_a_time_it_reaches_the_answer_of_spg(bool isSimplex, double noise, int spikes)
    {
        var entries = Random(301 * 901, 1);
        var a = new DenseOperator(301, 901, (i, j) => entries[901 * i + j]);
        var sizes = Random(901, 2).Map(v => isSimplex ? Math.Abs(v) : v);
        var truth = Vec.Generate(901, j => j * 101 % 901 < spikes ? sizes[j] : 0);
        double radius = Math.Min(truth.Norm1, 100);
        ConvexSet c = isSimplex ? new Simplex(radius) : new L1Ball(radius);
        var problem = new Problem(a, c, new Point(a * truth + noise * Random(301, 3)));

        Run run = Auto.Go(problem), plain = new Spg().Go(problem);

        Assert.Contains("a few columns", run.Choice);
        Assert.Equal((plain.Status, noise > 0), (run.Status, run.Certificate is not null));
        Close(plain.X, run.X, 1e-5);
        if (spikes < 100) Assert.InRange(run.Gradients, 1, plain.Gradients - 1);
    }

    [Fact]
    public void Products_and_factorisations_are_billed()
    {
        // Factoring a full matrix of order n takes over n³ operations, and a gradient 4n².
        const int Order = 200;
        var full = new DenseOperator(RandomMatrix(Order, Order, 1));
        var square = new Problem(full, new Box(), new Point(Random(Order, 2)));
        Assert.InRange(Auto.Go(square, Stop.After(2)).Gradients, 2 * Order / 4, 2 * Order);

        int products = 0;
        var stretch = Operator.Diagonal(Vec.Generate(3000, k => 1 + k));
        Vec Counted(Vec x) => ++products > 0 ? stretch * x : x;
        var free = new Problem(Operator.From(3000, 3000, Counted, Counted), new Box(0), new Point(Random(3000, 3)));
        products = 0;
        long billed = Auto.Go(free, Stop.After(45)).Gradients;
        Assert.InRange(2 * billed, products, 1.2 * products);
    }

    [Fact]
    public void Problems_with_little_in_them_are_decided_under_any_rule()
    {
        Operator zero = new DenseOperator([[0, 0]]), wide = 0 * Operator.Identity(2000);
        (Problem Problem, Status Status)[] cases =
        [
            (new(zero, new WholeSpace(), new WholeSpace()), Status.Solved),
            (new(zero, new Ball(1, [3, 4]), new WholeSpace()), Status.Solved),
            (new(zero, new Point([1, 2]), new HalfSpace([0], 1)), Status.Solved),
            (new(zero, new L1Ball(0), new Ball(0)) { Start = [1, 1] }, Status.Solved),
            (new(zero, new WholeSpace(), new Point([1])), Status.Stalled),
            (new(wide, new Box(0), new Box(1)), Status.Stalled),
        ];
        Assert.All(cases, each => Assert.All([Auto, new Auto(nearest: true)], method =>
        {
            var run = method.Go(each.Problem);
            Assert.Equal((each.Status, each.Status == Status.Solved), (run.Status, run.Certificate is null));
            Assert.Equal(Status.IterationLimit, method.Go(each.Problem, Stop.After(20)).Status);
        }));
    }

    [Fact]
    public void Inequalities_too_many_to_factor_are_met_by_primal_dual_steps()
    {
        const int Rows = 2400, Columns = 1600;
        var random = new Random(1);
        int[] rows = [.. Enumerable.Range(0, 5 * Rows).Select(k => k / 5)];
        int[] columns = Array.ConvertAll(rows, _ => random.Next(Columns));
        var a = 2 * new SparseOperator(Rows, Columns, rows, columns, Random(rows.Length, 2).ToArray());
        static Vec Positive(Vec v) => v.Map(value => Math.Max(value, 0));
        var most = a * Positive(Random(Columns, 3)) + Positive(Random(Rows, 4));
        var run = Auto.Go(new(a, new Box(0), new Box(null, most)));
        Assert.Contains("primal-dual", run.Choice);
        Assert.True(run.Status == Status.Solved && (a * run.X - most).Max() < 1e-7, run.ToString());
    }

    [Fact]
    public void A_matrix_that_is_singular_to_rounding_gets_no_false_proof()
    {
        var hilbert = new DenseOperator(14, 14, (i, j) => 1.0 / (i + j + 1));
        Assert.Null(Auto.Go(new(hilbert, new WholeSpace(), new Point(Vec.Constant(14, 1)))).Certificate);
    }

    [Fact]
    public void A_conflict_counts_if_it_is_deeper_than_the_tolerance()
    {
        var near = new Problem(new DenseOperator([[1], [1]]), new WholeSpace(), new Point([1, 1 + 1e-6]));
        Assert.Equal(Status.Solved, Auto.Go(near, Stop.Solved(1e-5)).Status);
        Assert.NotNull(Auto.Go(near, Stop.Solved(1e-8)).Certificate);

        // Here the rows' terms are so large that x misses them by less than the tolerance.
        var a = new DenseOperator([[1, 0], [1, -1], [1, -1]]);
        var hidden = Auto.Go(new(a, new WholeSpace(), new Box([2e9, 1, -1], [3e9, 2, 0])));
        Assert.Contains("In conflict: row 2 ≥ 1, row 3 ≤ 0.", hidden.Reason);
    }
}
