namespace Sfp.Lab;

/// <summary>A change of arithmetic, beyond rounding.</summary>
/// <param name="Reason">What changed, for the user whose runs it outdates.</param>
/// <param name="Kinds">The methods, sets, operators, rules and generators it touches, by their definitions.</param>
internal sealed record Change(string Reason, params string[] Kinds)
{
    // "l1-ball" also stands for the type L1Ball in a user's code.
    public bool Touches(IEnumerable<string> used) => used.Select(Plain).Intersect(Kinds.Select(Plain)).Any();

    private static string Plain(string kind) => kind.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
}

/// <summary>The changes of arithmetic so far. Revision 1 is before the first of them.</summary>
internal sealed class Revisions(params Change[] changes)
{
    /// <summary>The library's own. RevisionTests fails if results move with no entry here.</summary>
    public static Revisions OfLibrary { get; } = new(
        new Change("Stop.Solved now holds each constraint to the tolerance in its own scale.", "solved"),
        new Change("auto now goes through the interior sooner, and works on a few columns of a wide matrix.", "auto"));

    public int Current => 1 + changes.Length;

    /// <summary>Why a run of some revision, which used these parts, is outdated. Nothing if it is not.</summary>
    public IEnumerable<string> Since(int revision, IEnumerable<string> kinds) => revision > Current
        ? ["They come from a later release, whose arithmetic this one does not know."]
        : changes.Skip(revision - 1).Where(change => change.Touches(kinds)).Select(change => change.Reason);
}
