using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class LineSearchTests
{
    public static TheoryData<string> Searching => ["qu-xiu", "bnouhachem", "hybrid-cq", "zhao", "dong", "kesornprom"];

    [Theory]
    [MemberData(nameof(Searching))]
    public void The_algebra_gives_the_iterates_and_counts_of_the_literal_search(string name)
    {
        var a = new DenseOperator(RandomMatrix(70, 150, 1));
        var truth = Random(150, 2).Map(v => Math.Abs(v) > 1.7 ? v : 0);
        var normal = Random(150, 3);
        var (method, start) = (Catalog.Find(name), Vec.Constant(150, 1));
        ConvexSet[] sets =
        [
            new L1Ball(truth.Norm1), new Ball(truth.Norm), new WholeSpace(),
            new HalfSpace(normal, normal.Dot(truth)), new Hyperplane(normal, normal.Dot(truth)),
        ];
        foreach (var c in sets)
        {
            // A box of no width is the same set as the point, but is searched literally.
            Run On(ConvexSet q) => method.Go(new(a, c, q) { Start = start, IsRelaxed = true }, Stop.After(25));
            Run algebra = On(new Point(a * truth)), literal = On(new Box(a * truth, a * truth));
            Close(literal.X, algebra.X, 1e-9);
            Assert.Equal(literal.Gradients, algebra.Gradients);
        }
    }

    [Theory]
    [MemberData(nameof(Searching))]
    public void An_exact_method_with_its_trials_ruled_out_by_a_bound_is_the_literal_search_on_the_exact_set(string name)
    {
        var a = new DenseOperator(RandomMatrix(70, 150, 1));
        var truth = Random(150, 2).Map(v => Math.Abs(v) > 1.7 ? v : 0);
        Problem With(ConvexSet q) => new(a, new L1Ball(truth.Norm1), q) { Start = Vec.Constant(150, 1) };

        var relaxed = With(new Point(a * truth)) with { IsRelaxed = true };
        var bounded = Catalog.Find(name).Exact().Go(relaxed, Stop.After(25));
        var literal = Catalog.Find(name).Go(With(new Box(a * truth, a * truth)), Stop.After(25));

        Close(literal.X, bounded.X, 1e-9);
        Assert.Equal(literal.Gradients, bounded.Gradients);
    }

    [Theory]
    [MemberData(nameof(Searching))]
    public void Giving_up_hopeless_trials_of_a_blur_changes_no_iterate_and_no_count(string name)
    {
        var blur = new MotionBlur(14, 190, 203);
        var data = blur * Random(blur.Columns, 1).Map(v => Math.Clamp(v, 0, 1));

        // The start lies far outside C, where the bound on ‖x − y‖ needs its first term.
        var start = 5 * Random(blur.Columns, 2);

        // Against a box of no width every trial is evaluated whole.
        Run On(ConvexSet q) => Catalog.Find(name).Go(new(blur, new Box(0, 1), q) { Start = start }, Stop.After(8));
        Run early = On(new Point(data)), whole = On(new Box(data, data));
        Close(whole.X, early.X, 1e-9);
        Assert.Equal(whole.Gradients, early.Gradients);
    }

    [Fact]
    public void A_trial_of_a_blur_is_given_up_only_past_its_bound_and_is_otherwise_the_plain_one()
    {
        var blur = new MotionBlur(9, 300, 201);
        var q = new Point(Random(blur.Rows, 1));
        var origin = Misfit.At(Random(blur.Columns, 2), blur, q);
        var (plain, secant) = Misfit.Try((origin.Point - 0.5 * origin.Gradient).Clamp(0, 1), 1 * blur, q, origin);
        var step = new BlurStep(blur, origin, (0, 1));

        Assert.Equal(Secant.TooSteep, step.Take(0.5, tooMuch: secant.ChangeSquared / 10));
        var (move, change, product) = step.Take(0.5, tooMuch: 1.001 * secant.ChangeSquared);

        Close([secant.MoveSquared, secant.ChangeSquared, secant.Product], [move, change, product]);
        Assert.Equal(1, step.Value / plain.Value, 1e-12);
        Assert.Equal(plain.Point.ToArray(), step.Y.ToArray());
        Close(plain.Gradient, step.Gradient);
    }

    [Fact]
    public void No_projected_step_is_longer_than_its_reach() => ForAll(CsCheck.Gen.Int[0, 9999], seed =>
    {
        Vec x = Random(37, seed).Map(v => seed % 2 == 0 ? v : Math.Clamp(v, 0, 1)), g = Random(37, seed + 1);
        var (outside, free) = ReachKernel.Of(x, g, 0, 1);
        double MoveSquared(double alpha) => (x - (x - alpha * g).Clamp(0, 1)).NormSquared;
        double Bound(double alpha) => outside + alpha * alpha * free;
        Assert.All([0.01, 1, 100], alpha => Assert.InRange(MoveSquared(alpha), 0, 1.0001 * Bound(alpha)));

        // From inside, a short step attains the bound.
        if (outside == 0) Assert.Equal(1, MoveSquared(1e-7) / Bound(1e-7), 1e-6);
    });

    [Fact]
    public void Kesornprom_reads_the_matrix_twice_an_iteration_on_case_4_of_its_paper()
    {
        var entries = Random(2048 * 4096, 1);
        var a = new DenseOperator(2048, 4096, (i, j) => entries[4096 * i + j]);
        var truth = Random(4096, 2).Map(v => Math.Abs(v) > 2.25 ? v / 2 : 0);
        var problem = new Problem(a, new L1Ball(truth.Norm1), new Point(a * truth))
        {
            Start = Random(4096, 3).Map(v => Math.Abs(v) % 1),
            IsRelaxed = true,
        };
        long before = DensePass.Count;

        var run = new Kesornprom(3, 0.9, 0.4).Go(problem, Stop.After(30));

        Assert.Equal(60, DensePass.Count - before);
        Assert.InRange(run.Gradients / 30, 80, 120);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-9)]
    public void An_exact_search_of_dozens_of_trials_reads_the_matrix_a_few_times_even_near_rest(double step)
    {
        var a = new DenseOperator(RandomMatrix(70, 150, 1));
        var truth = Random(150, 2).Map(v => Math.Abs(v) > 2 ? v : 0);
        var problem = new Problem(a, new L1Ball(0.9 * truth.Norm1), new Point(a * truth));
        var start = new Spg().Go(problem, Stop.Below(Metric.RelativeStep, step)).X;
        long before = DensePass.Count;

        var run = new Dong(3, 0.9, 0.4).Go(problem with { Start = start }, Stop.After(20));

        Assert.InRange(run.Gradients, 20 * 30, 20 * 100);
        Assert.InRange(DensePass.Count - before, 20, 20 * 7);
    }

    [Fact]
    public void A_search_that_cannot_end_gives_up()
    {
        var run = new QuXiu(rho: 1 - 1e-12).Go(Consistent(25));
        Assert.Equal(Status.Stalled, run.Status);
        Assert.Contains("100000 trials", run.Reason);
    }
}
