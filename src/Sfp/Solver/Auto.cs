namespace Sfp;

/// <summary>
/// The default method: it finds a solution, or proves that there is none. It rescales the problem, and takes gradient,
/// Newton, interior-point or primal-dual steps as its structure suggests. It projects exactly, even in a relaxed
/// problem. <see cref="Run.Choice"/> says what it did, and <see cref="Run.Certificate"/> holds the proof.
/// </summary>
public sealed class Auto : Method
{
    private static readonly MethodFacts Facts = new(
        "auto", "semismooth Newton: Qi, Sun 1993; interior point: Mehrotra 1992",
        update: "an spg, Newton, interior-point or primal-dual step on the rescaled problem",
        cost: "its products, and its factorisations by their arithmetic",
        limit: "a solution, or a minimiser of f on C with a proof that there is none")
    { CanBeWrapped = false, OtherDefaults = [("nearest", "false")] };

    private readonly bool nearest;
    private readonly Vec? anchor;

    /// <summary>Any solution, or the one nearest to an anchor.</summary>
    /// <param name="nearest">Find the solution nearest the problem's anchor: by default, the shortest.</param>
    /// <param name="anchor">Find the solution nearest to this point.</param>
    public Auto(bool nearest = false, Vec? anchor = null)
        : base(Facts)
    {
        (this.nearest, this.anchor) = (nearest || anchor is not null, anchor is null ? null : Guard.Finite(anchor));
        IsExact = true;
    }

    /// <inheritdoc/>
    protected override bool IsAnchored => nearest;

    private protected override object?[] OtherSettings => [nearest, anchor];

    /// <inheritdoc/>
    protected override Step Begin(Problem problem)
    {
        if (problem.HasMaps) return ForMaps();
        var target = nearest ? Steps.Anchor(anchor, problem) : null;
        IEnumerator<Vec>? iterates = null;
        return (x, local) =>
        {
            var findings = local.Run.Findings;
            findings.IsInCharge = true;
            iterates ??= new Course(local, target).Iterates().GetEnumerator();
            findings.IsFinished = !iterates.MoveNext();
            if (findings.IsFinished) local.Run.Warn("nearest", findings.Caveat);
            return findings.IsFinished ? x : iterates.Current;
        };
    }

    // Newton steps and proofs need projections. This converges for all nonexpansive maps.
    private Step ForMaps()
    {
        if (nearest) throw new ArgumentException("auto finds no nearest fixed point. Use a Halpern method.");
        return (x, local) =>
        {
            local.Run.Findings.Choice ??= "auto took averaged censor-segal steps, as U and T need not be projections.";
            return (x + local.Project(x - Ratio(0.5, local.Lipschitz) * local.Gradient(x))) / 2;
        };
    }
}
