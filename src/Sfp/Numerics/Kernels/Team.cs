using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Sfp;

/// <summary>
/// Shares the chunks of one kernel among the cores. The thread pool takes longer to wake than a small product takes
/// to finish, so these workers spin briefly between jobs, and each keeps to its own share, which stays in its cache.
/// Callers cut work into chunks by size alone: no result depends on the number of threads.
/// </summary>
internal static class Team
{
    public static readonly int Size = Math.Min(Environment.ProcessorCount, 16);

    private static readonly TimeSpan Spin = TimeSpan.FromMicroseconds(200);
    private static readonly ManualResetEventSlim[] Alarms = new ManualResetEventSlim[Size];
    private static Job? current;
    private static bool started;
    private static bool backwards;

    /// <summary>Set on a thread whose neighbours are busy with runs of their own.</summary>
    [field: ThreadStatic]
    public static bool WorksAlone { get; set; }

    public static void Run(int chunks, Action<int> work)
    {
        var job = chunks > 1 && Size > 1 && !WorksAlone ? new Job(chunks, work, backwards) : null;
        if (job is null || Interlocked.CompareExchange(ref current, job, null) is not null)
        {
            for (int chunk = 0; chunk < chunks; chunk++) work(chunk);
            return;
        }

        // Each job starts where the last one ended, on data that are still in cache.
        backwards = !backwards;
        Wake();
        job.Help(0);
        job.Wait();
        Volatile.Write(ref current, null);
        job.Failure?.Throw();
    }

    private static void Wake()
    {
        for (int member = 1; member < Size; member++)
        {
            if (!started)
            {
                Alarms[member] = new ManualResetEventSlim(false, 0);
                new Thread(Serve) { IsBackground = true, Name = "Sfp kernel" }.UnsafeStart(member);
            }

            if (!Alarms[member].IsSet) Alarms[member].Set();
        }

        started = true;
    }

    private static void Serve(object? boxedMember)
    {
        int member = (int)boxedMember!;
        while (true)
        {
            HelpUntilIdle(member);
            Alarms[member].Reset();
            Interlocked.MemoryBarrier();
            if (Volatile.Read(ref current) is null) Alarms[member].Wait();
        }
    }

    // A method of its own, so that a sleeping worker holds on to no job and its matrix.
    private static void HelpUntilIdle(int member)
    {
        Job? last = null;
        for (long since = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(since) < Spin; Thread.SpinWait(4))
        {
            if (Volatile.Read(ref current) is not { } job || job == last) continue;
            (last = job).Help(member);
            since = Stopwatch.GetTimestamp();
        }
    }

    private sealed class Job(int chunks, Action<int> work, bool backwards)
    {
        private readonly int[] claimed = new int[chunks];
        private int finished;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Help(int member)
        {
            for (int k = 0; k < Size; k++)
            {
                int owner = (member + k) % Size, first = owner * chunks / Size, end = (owner + 1) * chunks / Size;
                bool descending = backwards == (k == 0); // another's share is taken from its far end
                for (int i = first; i < end; i++) Try(descending ? first + end - 1 - i : i);
            }
        }

        public void Wait()
        {
            var spinner = default(SpinWait);
            while (Volatile.Read(ref finished) < claimed.Length) spinner.SpinOnce(sleep1Threshold: -1);
        }

        private void Try(int chunk)
        {
            if (Volatile.Read(ref claimed[chunk]) != 0 || Interlocked.Exchange(ref claimed[chunk], 1) != 0) return;
            try
            {
                work(chunk);
            }
            catch (Exception error)
            {
                Failure = ExceptionDispatchInfo.Capture(error);
            }

            Interlocked.Increment(ref finished);
        }
    }
}
