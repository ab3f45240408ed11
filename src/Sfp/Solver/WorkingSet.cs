using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// Where C favours sparse points, most columns of a wide matrix are never used. Each round copies out those in use and
/// those that the gradient pulls on most, and takes the steps of <see cref="Spg"/> on them alone.
/// </summary>
internal sealed class WorkingSet(Local local, DenseOperator a)
{
    private const int FewestColumns = 512, FewestEntries = 1 << 18, MostRounds = 12, MostSteps = 100;

    // Relative steps that end a round: while columns are still missing, and once none seems to be.
    private const double Rough = 3e-3, Fine = 1e-14;

    // A copy of more than a third of the columns gains too little. An odd count of lines keeps the rows apart in cache.
    private readonly int room = (a.Columns / 24 | 1) * Storage.EntriesInLine;
    private Vec? copy;
    private int[] columns = [];

    /// <summary>Null if the problem is of another kind, or too small to gain.</summary>
    public static WorkingSet? For(Local local) =>
        local.Problem is { A: DenseOperator { Columns: >= FewestColumns } a, C: L1Ball or Simplex, HasCuts: false }
        && (long)a.Rows * a.Columns is >= FewestEntries and <= Vec.MostEntries
            ? new(local, a)
            : null;

    /// <summary>A point for each round. Ends when the columns are the right ones, or too many.</summary>
    public IEnumerable<Vec> From(Vec x)
    {
        if (!local.Problem.C.Contains(x)) x = local.Project(x);
        bool wasComplete = false;
        for (int round = 0; round < MostRounds; round++)
        {
            double[] entries = x.ToArray();
            int[] used = [.. Enumerable.Range(0, entries.Length).Where(j => entries[j] != 0)];
            if (used.Length > 0.85 * room) yield break;
            var (wanted, isComplete) = Wanted(entries, used, local.Gradient(x));
            if ((wasComplete && isComplete) || used.Length + wanted.Length == 0) yield break;
            wasComplete = isComplete;
            Copy(entries, [.. used.Except(columns), .. wanted]);
            yield return x = Solve(entries, isComplete ? Fine : Rough);
        }
    }

    // At a minimiser the columns in use are pulled alike, and no other is pulled harder.
    private (int[] Columns, bool IsComplete) Wanted(double[] x, int[] used, Vec gradient)
    {
        bool isSimplex = local.Problem.C is Simplex;
        double[] pulls = Array.ConvertAll(gradient.ToArray(), slope => isSimplex ? -slope : Math.Abs(slope));
        double[] inUse = [.. used.Select(j => pulls[j]).DefaultIfEmpty()];
        double usual = inUse.Average(), hardest = inUse.Max();
        int[] wanted = [.. Enumerable.Range(0, x.Length).Where(j => x[j] == 0 && pulls[j] > usual)];
        Array.Sort(Array.ConvertAll(wanted, j => -pulls[j]), wanted);
        bool isComplete = wanted.Length == 0 || pulls[wanted[0]] <= hardest;

        // Scattered columns cost their whole cache lines, so later rounds add few.
        int most = Math.Max(a.Columns / (copy is null ? 12 : 50), used.Length / 3);
        return ([.. wanted.Take(Math.Min(most, room - used.Length)).Order()], isComplete);
    }

    // The columns that are still in use close up, and the fresh ones follow them.
    private void Copy(double[] x, int[] fresh)
    {
        int[] kept = [.. Enumerable.Range(0, columns.Length).Where(place => x[columns[place]] != 0)];
        columns = [.. kept.Select(place => columns[place]), .. fresh];
        copy = VectorPool.Keep(copy ?? Vec.Blank(a.Rows * room));
        Chunks.Each(a.Rows, (long)a.Rows * columns.Length, (from, to) => CopyRows(kept, fresh, from, to));
        local.Run.Bill.AddProducts(1);
    }

    [MethodImpl(Simd.Hot)]
    private void CopyRows(int[] kept, int[] fresh, int from, int to)
    {
        var target = copy!.Writable;
        for (int first = from; first < to; first += RowBlock.Rows)
        {
            int end = Math.Min(first + RowBlock.Rows, to), stride = a.Stride;
            for (int i = first; i < end; i++)
            {
                var row = target.Slice(i * room, room);
                for (int k = 0; k < kept.Length; k++) row[k] = row[kept[k]];
            }

            // Several rows side by side keep more loads in flight.
            var source = a.From(first)[..((end - first) * stride)];
            for (int k = 0; k < fresh.Length; k++)
            {
                int place = first * room + kept.Length + k;
                for (int at = fresh[k]; at < source.Length; at += stride, place += room) target[place] = source[at];
            }
        }
    }

    private Vec Solve(double[] x, double tolerance)
    {
        var part = new DenseOperator(a.Rows, columns.Length, copy!.Memory, stride: room);
        Vec start = Array.ConvertAll(columns, j => x[j]);
        var problem = new Problem(part, local.Problem.C, local.Problem.Q) { Start = start };
        var stop = Stop.Below(Metric.RelativeStep, tolerance) | Stop.After(MostSteps);
        var run = new Spg().SolveQuietly(problem, stop, record: null);
        local.Run.Bill.AddProducts(2.0 * run.Gradients * columns.Length / a.Columns);
        var whole = new double[a.Columns];
        for (int k = 0; k < columns.Length; k++) whole[columns[k]] = run.X[k];
        return whole;
    }
}
