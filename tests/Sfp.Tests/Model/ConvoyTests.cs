using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class ConvoyTests
{
    private readonly DenseOperator a = new(RandomMatrix(67, 149, 1));

    [Fact]
    public void A_run_in_a_convoy_is_the_run_alone_up_to_rounding_and_does_not_depend_on_its_company()
    {
        string[] names = ["cq", "lopez", "three-step", "qu-xiu", "hybrid-cq", "kesornprom", "dong", "spg"];
        var jobs = (from name in names from seed in Enumerable.Range(2, 7) select (name, seed)).ToList();
        Run Alone((string Name, int Seed) job) =>
            Catalog.Find(job.Name).Go(Sensing(job.Seed), Stop.After(5 + job.Seed));
        Run[] Together(List<(string, int)> some)
        {
            var runs = new Run[some.Count];
            Convoy.Run(a, some.Select<(string, int), Action>((job, k) => () => runs[k] = Alone(job)));
            return runs;
        }

        var together = Together(jobs);
        foreach (var (job, run) in jobs.Zip(together))
        {
            var alone = Alone(job);
            Close(alone.X, run.X, 1e-9);
            Assert.Equal(alone.Gradients, run.Gradients);
        }

        Assert.Equal(together[^1].X.ToArray(), Together([jobs[^1]])[0].X.ToArray());
    }

    [Fact]
    public void One_failure_is_thrown()
    {
        void Long() => new Cq().Go(Sensing(2), Stop.After(5000));
        var broken = Stop.When(at => at.Iterations == 3 ? throw new IOException() : false);
        void Failing() => new Cq().Go(Sensing(3), broken);

        var error = Assert.ThrowsAny<Exception>(() => Convoy.Run(a, [Long, Failing, Long]));

        Assert.IsType<IOException>(error.GetBaseException());
    }

    [Fact]
    public void Long_runs_finish_alone_and_leave_their_seats_to_others()
    {
        var runs = new Run[60];
        var jobs = runs.Select<Run, Action>((_, k) => () => runs[k] = new Cq().Go(Sensing(3), Stop.After(140 - k)));
        Convoy.Run(a, jobs, mostPasses: 100);

        Assert.Equal(Enumerable.Range(81, 60).Reverse(), runs.Select(run => run.Iterations));
        Close(new Cq().Go(Sensing(3), Stop.After(140)).X, runs[0].X, 1e-9);
    }

    private Problem Sensing(int seed)
    {
        var truth = Random(a.Columns, seed).Map(v => Math.Abs(v) > 1.7 ? v : 0);
        return new(a, new L1Ball(truth.Norm1), new Point(a * truth)) { IsRelaxed = seed % 2 == 0 };
    }
}
