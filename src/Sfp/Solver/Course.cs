namespace Sfp;

/// <summary>One run of <see cref="Auto"/>: which kinds of step it takes, and in which order.</summary>
internal sealed class Course(Local local, Vec? anchor)
{
    // An operator that is no matrix is turned into one if that takes no more products and entries than this.
    private const int MostProducts = 1024, MostProbedEntries = 1 << 21;

    // Up to this many entries, or products to find them, Newton steps are so cheap that nothing else is tried.
    private const int FewEntries = 1 << 16, FewProducts = 64;

    private readonly RunState run = local.Run;
    private readonly Problem problem = local.Problem;
    private readonly Operator a = local.Problem.Asked.A;

    private long Area => (long)a.Rows * a.Columns;

    public IEnumerable<Vec> Iterates()
    {
        var (x, report) = (problem.Start, new Report(run.Findings));
        if (ReasonForGradients() is { } reason)
        {
            var few = WorkingSet.For(local);
            report.Say($"spectral gradient steps{(few is null ? "" : ", at first on a few columns")}, as {reason}");
            foreach (var next in few?.From(x) ?? []) yield return x = next;
            var gradients = new GradientSteps(local, isPatient: problem.C is L1Ball or Simplex);
            foreach (var next in gradients.From(x)) yield return x = next;
            if (run.Findings.IsLeastDistance) yield break;
        }

        var entries = a.StoredEntries() ?? ProbedEntries();
        var rest = problem.HasCuts
            ? new CuttingPlanes(run, entries, report).From(x, anchor)
            : new Decision(new(run, problem, entries), run.Findings, report).From(x, anchor);
        foreach (var next in rest) yield return next;
    }

    private string? ReasonForGradients()
    {
        if (problem.HasCuts) return "a set is known only by its cuts";

        // Gradient steps find the few entries in use sooner than Newton steps do.
        if (problem.C is L1Ball or Simplex) return "C favours sparse points";
        if (((a as SparseOperator)?.Count ?? Area) > FewEntries) return "A is large";
        return a is DenseOperator or SparseOperator || Math.Min(a.Rows, a.Columns) <= FewProducts
            ? null
            : "A is no matrix";
    }

    private Entries? ProbedEntries()
    {
        if (Math.Min(a.Rows, a.Columns) > MostProducts || Area > MostProbedEntries) return null;
        double[] Unit(Func<Vec, Vec> multiply, int length, int k)
        {
            run.ThrowIfCancelled();
            run.Bill.AddProducts(1);
            var product = new double[a.Rows + a.Columns - length];
            Arrays.Through(multiply, Arrays.Each(length, i => i == k ? 1 : 0), product);
            return product;
        }

        if (a.Rows <= a.Columns) return Entries.OfRows(a.Rows, a.Columns, i => Unit(a.MultiplyAdjoint, a.Rows, i));
        double[][] columns = [.. Enumerable.Range(0, a.Columns).Select(j => Unit(a.Multiply, a.Columns, j))];
        return Entries.OfRows(a.Rows, a.Columns, i => Array.ConvertAll(columns, column => column[i]));
    }
}
