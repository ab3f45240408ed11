namespace Sfp;

/// <summary>Minimises one goal by Newton steps, or where those are slow by interior or primal-dual ones.</summary>
internal sealed class Descent
{
    private const int NewtonFirst = 25, ShortFirst = 5, Window = 100, MostPoorSteps = 4;
    private const double MostGradients = 20_000, MostFlops = 5e10, Near = 1e-3;

    private readonly ScaledProblem problem;
    private readonly Goal goal;
    private readonly double[] start;
    private Newton newton;
    private InteriorPoint? inside;
    private PrimalDual? primalDual;

    public Descent(ScaledProblem problem, Goal goal, double[] start) =>
        (this.problem, this.goal, this.start, newton) = (problem, goal, start, new(problem, goal, start));

    public double[] X => inside?.X ?? primalDual?.X ?? newton.X;

    public Newton Newton => newton;

    public bool HasConverged => inside?.HasConverged ?? newton.HasConverged;

    /// <summary>Whether steps of another kind have left the Newton iteration behind.</summary>
    public bool IsAway => inside is not null || primalDual is not null;

    public bool WentPrimalDual { get; private set; }

    public bool WentInside { get; private set; }

    /// <summary>Takes a step for each item, until it has converged or gives up.</summary>
    public IEnumerable<double[]> Steps()
    {
        double valueBefore = double.PositiveInfinity;
        for (int step = 1, shortSteps = 0; !HasConverged && !IsOverBudget; step++)
        {
            newton.Step();
            yield return X;

            bool canGoInside = problem.Curved.Count == 0 && problem.Equations.IsFactored && !WentInside;
            // Many short steps, each of which promised much, are the mark of a solution where many bounds meet.
            shortSteps += newton.Length < 0.5 && newton.Promise > 0.03 ? 1 : 0;
            bool isCreeping = shortSteps >= ShortFirst && goal.IsFeasibility;
            bool isSlow = isCreeping || step >= NewtonFirst * (goal.IsHard.Contains(true) ? 2 : 1);
            if (isSlow && canGoInside && !newton.HasConverged)
            {
                foreach (var x in StepsInside()) yield return x;
            }

            if (isCreeping && !problem.Equations.IsFactored && !WentPrimalDual)
            {
                foreach (var x in PrimalDualSteps()) yield return x;
            }

            if (step % Window != 0) continue;
            if (Math.Abs(newton.Value - valueBefore) <= 1e-3 * newton.Value || step >= 10 * Window) yield break;
            valueBefore = newton.Value;
        }
    }

    // A step may cost thousands of gradients, so the limit on iterations would be no limit on work.
    private bool IsOverBudget
    {
        get
        {
            double forFactors = problem.Equations.IsFactored ? problem.Matrix.Gradients(MostFlops) : 0;
            double patience = Math.Max(1, (double)problem.Run.Limit / Stop.DefaultLimit);
            return problem.Run.Bill.Gradients > patience * (MostGradients + forFactors);
        }
    }

    private IEnumerable<double[]> PrimalDualSteps()
    {
        (primalDual, WentPrimalDual) = (new(problem, newton.X), true);
        while (!primalDual.HasEnded && !IsOverBudget)
        {
            primalDual.Step();
            yield return X;
        }

        var resumed = new Newton(problem, goal, primalDual.X);
        (newton, primalDual) = (resumed.Value < newton.Value ? resumed : newton, null);
    }

    private IEnumerable<double[]> StepsInside()
    {
        (inside, WentInside) = (new(problem, goal, start), true);
        for (double near = Near; !inside.HasEnded && !IsOverBudget;)
        {
            inside.Step();
            yield return X;
            if (!goal.IsFeasibility || inside.Miss is var miss && miss > near) continue;
            near = Near * miss;
            foreach (var x in TryToFinish(inside)) yield return x;
            if (inside is null) yield break;
        }

        // A certificate needs the exact active rows, which only Newton steps find.
        if (inside.HasConverged && goal.IsHard.Contains(true)) yield break;
        var polish = new Newton(problem, goal, inside.X, inside.Forces);
        if (goal.IsHard.Contains(true) || polish.Value < 2 * newton.Value) newton = polish;
        inside = null;
    }

    // Near a solution an interior step may only halve the miss, where a few Newton steps may remove it.
    private IEnumerable<double[]> TryToFinish(InteriorPoint paused)
    {
        var before = newton;
        (inside, newton) = (null, new(problem, goal, paused.X, isNear: true));
        for (int poorSteps = 0; poorSteps < MostPoorSteps && !newton.HasConverged;)
        {
            double value = newton.Value;
            newton.Step();
            yield return X;
            poorSteps += newton.Value < value / 4 ? 0 : 1;
        }

        if (!newton.HasConverged) (inside, newton) = (paused, newton.Value < before.Value ? newton : before);
    }
}
