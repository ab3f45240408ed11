namespace Sfp.Cli;

/// <summary>
/// How long a run has to go: the seconds that its cells took when their outputs were stored, at this machine's pace.
/// A cell with no stored time is taken to be like the others of its kind that have ended.
/// </summary>
/// <param name="stored">The stored seconds of each cell of the run, in order.</param>
internal sealed class Forecast(IReadOnlyList<double?> stored)
{
    /// <summary>The pace starts as if this many seconds had gone as stored, so a short cell cannot swing it.</summary>
    private const double Trust = 20;

    private const int FewestToGuess = 5;

    private readonly Lock gate = new();
    private double expected = Trust, spent = Trust, spentOnUnknown;
    private int next, unknown;

    /// <summary>The cell that was running has ended.</summary>
    public void Advance(TimeSpan time)
    {
        lock (gate)
        {
            if (stored[next++] is { } seconds)
            {
                (expected, spent) = (expected + seconds, spent + time.TotalSeconds);
            }
            else if (next > 1)
            {
                // The run's first cell starts the compiler, and is like no other.
                (unknown, spentOnUnknown) = (unknown + 1, spentOnUnknown + time.TotalSeconds);
            }
        }
    }

    /// <summary>So many cells will not run.</summary>
    public void Skip(int cells)
    {
        lock (gate)
        {
            next += cells;
        }
    }

    /// <summary>The time left when the present cell has run this long; null while there is nothing to go by.</summary>
    public TimeSpan? Left(TimeSpan running)
    {
        lock (gate)
        {
            var ahead = stored.Skip(next).ToList();
            if (unknown < FewestToGuess && ahead.TrueForAll(seconds => seconds is null))
            {
                return null;
            }

            double pace = spent / expected, usual = spentOnUnknown / Math.Max(unknown, 1);
            var times = ahead.ConvertAll(seconds => seconds * pace ?? usual);
            return TimeSpan.FromSeconds(times.Sum() - Math.Min(times.FirstOrDefault(), running.TotalSeconds));
        }
    }

    /// <summary>Such as "about 4 min left": no finer than a forecast can be.</summary>
    public static string Describe(TimeSpan left) => left.TotalSeconds < 90
        ? FormattableString.Invariant($"about {Math.Max(5, 5 * Math.Round(left.TotalSeconds / 5))} s left")
        : FormattableString.Invariant($"about {Math.Round(left.TotalMinutes)} min left");
}
