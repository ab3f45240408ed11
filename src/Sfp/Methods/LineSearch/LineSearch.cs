namespace Sfp;

/// <summary>
/// The Armijo-type search: α = σρᵐ and y = P(x − α∇f(x)), with the smallest m ≥ 0 for which
/// α‖∇f(x) − ∇f(y)‖ ≤ μ‖x − y‖. Each trial counts as one gradient. A search gives up after 100 000 trials.
/// </summary>
public sealed class LineSearch : IHasParameters, IDefined
{
    private const int MostTrials = 100_000;

    private readonly Parameter sigma;
    private readonly Parameter rho;
    private readonly Parameter mu;

    /// <summary>A search that starts at <paramref name="sigma"/> and shrinks by <paramref name="rho"/>.</summary>
    public LineSearch(Sequence sigma, Sequence rho, Sequence mu)
        : this(sigma, rho, mu, muBelow: 1)
    {
    }

    internal LineSearch(Sequence sigma, Sequence rho, Sequence mu, double muBelow)
    {
        this.sigma = new(nameof(sigma), sigma, Interval.Positive);
        this.rho = new(nameof(rho), rho, Interval.Unit);
        this.mu = new(nameof(mu), mu, Interval.Positive, new(0, muBelow));
    }

    Definition IDefined.Definition => new("line-search", sigma.Value, rho.Value, mu.Value);

    IEnumerable<Parameter> IHasParameters.Parameters => [sigma, rho, mu];

    /// <summary>Searches from x. Then <paramref name="local"/> knows f(y) and ∇f(y), at no further cost.</summary>
    public SearchResult From(Vec x, Local local) => From(x, Guard.NotNull(local), sigma[local.N]);

    internal double Mu(Local local) => mu[local.N];

    internal SearchResult From(Vec x, Local local, double first)
    {
        double shrink = rho[local.N], tolerance = mu[local.N];
        local.Evaluate(x);
        var origin = local.Objective.At(x);
        ITrials trials = AffineTrials.Apply(local)
            ? new AffineTrials(origin, local)
            : (ITrials?)BlurTrials.For(origin, local, tolerance) ?? new LiteralTrials(origin, local, tolerance, shrink);
        for (int m = 0; m < MostTrials; m++)
        {
            local.Run.ThrowIfCancelled();
            double alpha = first * Math.Pow(shrink, m);
            var secant = trials.Try(alpha);
            double move = Math.Sqrt(secant.MoveSquared), change = Math.Sqrt(secant.ChangeSquared);
            if (double.IsFinite(secant.MoveSquared) && alpha * change <= tolerance * move)
            {
                // Once x and y differ only by rounding, so do their gradients, and the test says nothing about L.
                if (secant.MoveSquared > 1e-20 * x.NormSquared && local.Proof is { } proof)
                {
                    double shortest = Math.Min(first, tolerance * shrink / local.Run.Bill.Lipschitz);
                    proof.AtMost("min(σ, μρ/L) ≤ α", shortest, alpha);
                }

                local.Proof?.AtMost("α ≤ σ", alpha, first);
                local.Record("step", alpha);
                return new(alpha, origin, trials.Accept(), secant);
            }

            if (alpha == 0 || !double.IsFinite(origin.Value))
            {
                throw new NotFiniteNumberException($"The gradient is not finite in iteration {local.N}.");
            }
        }

        throw new NoNextIterateException(
            $"The line search found no step in {MostTrials} trials. Take rho further from 1.");
    }
}
