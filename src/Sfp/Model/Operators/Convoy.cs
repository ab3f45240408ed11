using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Sfp;

/// <summary>
/// Runs jobs that work with one dense matrix in step, so that each reading of it serves them all. Every job has a
/// thread, which waits at each pass until the others have asked for theirs.
/// </summary>
internal sealed class Convoy
{
    private const int MostJobsAtOnce = 48;

    // A job that is busy with something else must not hold the others up for long. No result depends on who takes part.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    [ThreadStatic]
    private static (Convoy Convoy, ManualResetEventSlim Served)? seat;

    [ThreadStatic]
    private static int passesOfJob;

    private readonly DenseOperator matrix;
    private readonly ConcurrentQueue<Action> jobs;
    private readonly ConcurrentQueue<Thread> threads = [];
    private readonly int mostPasses;
    private readonly object gate = new();
    private List<(DensePass Pass, ManualResetEventSlim Served)> waiting = [];
    private int members;
    private volatile ExceptionDispatchInfo? failure;

    private Convoy(DenseOperator matrix, IEnumerable<Action> jobs, int mostPasses) =>
        (this.matrix, this.jobs, this.mostPasses) = (matrix, new(jobs), mostPasses);

    /// <summary>Runs the jobs, and throws the first failure among them once all threads have ended.</summary>
    /// <param name="matrix">The matrix that they share.</param>
    /// <param name="jobs">The jobs.</param>
    /// <param name="mostPasses">
    /// A pass for one straggler costs as much as one for six, so after this many a job finishes alone. When it leaves
    /// depends on nothing but itself, and so neither does its rounding.
    /// </param>
    public static void Run(DenseOperator matrix, IEnumerable<Action> jobs, int mostPasses = 2000) =>
        new Convoy(matrix, jobs, mostPasses).Lead();

    /// <summary>Whether this thread is in a convoy on this matrix.</summary>
    public static bool Carries(DenseOperator matrix) => seat?.Convoy.matrix == matrix;

    /// <summary>Waits until the pass has been made with the others.</summary>
    public static void Join(DensePass pass)
    {
        var (convoy, served) = seat!.Value;
        served.Reset();
        lock (convoy.gate)
        {
            convoy.waiting.Add((pass, served));
            if (convoy.waiting.Count == convoy.members) Monitor.Pulse(convoy.gate);
        }

        served.Wait();
        convoy.failure?.Throw();
        if (++passesOfJob < convoy.mostPasses) return;
        seat = null;
        convoy.AddFollower();
    }

    /// <summary>Does work whose result others will share, and which must not depend on who asked first.</summary>
    public static T Apart<T>(Func<T> work)
    {
        var (before, wasAlone) = (seat, Team.WorksAlone);
        if (before is not null) (seat, Team.WorksAlone) = (null, false);
        try
        {
            return work();
        }
        finally
        {
            (seat, Team.WorksAlone) = (before, wasAlone);
        }
    }

    private void Lead()
    {
        int seats = members = Math.Min(jobs.Count, MostJobsAtOnce);
        for (int k = 0; k < seats; k++) AddFollower();
        var shared = new SharedPass(matrix);
        while (NextRound() is { } round)
        {
            Attempt(() => shared.Run([.. round.Select(each => each.Pass)]));
            foreach (var (_, served) in round) served.Set();
        }

        while (threads.TryDequeue(out var thread)) thread.Join();
        failure?.Throw();
    }

    private void AddFollower()
    {
        var thread = new Thread(Follow) { IsBackground = true, Name = "Sfp convoy" };
        thread.Start();
        threads.Enqueue(thread);
    }

    private List<(DensePass Pass, ManualResetEventSlim Served)>? NextRound()
    {
        lock (gate)
        {
            for (bool isPatient = true; waiting.Count < members && (isPatient || waiting.Count == 0);)
            {
                isPatient = Monitor.Wait(gate, Patience);
            }

            (var round, waiting) = (waiting, []);
            return round.Count > 0 ? round : null;
        }
    }

    private void Follow()
    {
        // With no spinning, since there are far more threads than cores.
        (seat, Team.WorksAlone) = ((this, new(false, spinCount: 0)), true);
        while (failure is null && jobs.TryDequeue(out var job))
        {
            passesOfJob = 0;
            Attempt(job);
            if (seat is null) return;
        }

        lock (gate)
        {
            members--;
            Monitor.Pulse(gate);
        }
    }

    private void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }
    }
}
