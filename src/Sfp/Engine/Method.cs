namespace Sfp;

/// <summary>One update: the next iterate, from the iterate <paramref name="x"/> and the problem as cut there.</summary>
public delegate Vec Step(Vec x, Local local);

/// <summary>
/// An iterative method. To write your own, derive from this class and return its step from <see cref="Begin"/>.
/// Stopping, timing, recording and certificates come from the driver that runs every method.
/// </summary>
public abstract class Method : IDefined
{
    private readonly List<Parameter> declared = [];
    private readonly int madeAt = VectorPool.Now;
    private string? label;

    /// <summary>Gives the method its name, and the parameters that tables and sweeps should show.</summary>
    protected Method(string name, params (string Name, Sequence Value)[] parameters)
    {
        if (string.IsNullOrWhiteSpace(name)) throw new ArgumentException("A method needs a name.", nameof(name));
        Name = name;
        foreach (var (key, value) in Guard.NotNull(parameters)) Declare(new Parameter(key, value, Interval.Any));
    }

    private protected Method(MethodFacts about) => (Name, About) = (about.Name, about);

    /// <summary>The library's methods for the plain problem, with their default parameters.</summary>
    public static IReadOnlyList<Method> All => Catalog.All;

    /// <summary>The name, such as <c>three-step</c>.</summary>
    public string Name { get; }

    /// <summary>What tables and legends call it: the name, unless <see cref="Labelled"/> has changed that.</summary>
    public string Label => label ?? Name;

    /// <summary>The library's description of one of its own methods, and null for a user's.</summary>
    public MethodFacts? About { get; }

    Definition IDefined.Definition
    {
        get
        {
            var parameters = declared.Select(each => (each.Name, each.Value));
            var own = new Definition(IsUsersOwn ? "user-method" : Name, parameters, OtherSettings);
            return IsExact ? own with { Parts = [.. own.Parts, "exact"] } : own;
        }
    }

    /// <summary>Whether it projects exactly even in a relaxed problem.</summary>
    internal bool IsExact { get; private protected set; }

    /// <summary>Whether it has settings that its parameters do not show, such as an anchor of its own.</summary>
    internal bool HasOtherSettings => OtherSettings.Any(setting => setting is not (null or false));

    /// <summary>Whether it was written outside the library.</summary>
    internal bool IsUsersOwn => About is null;

    internal IReadOnlyList<Parameter> Declared => declared;

    internal bool SeeksOneSolution => IsAnchored;

    /// <summary>
    /// Override this with true for a method that converges to one particular solution, as Halpern's does.
    /// <see cref="Stop.Solved"/> then lets it go on past its first feasible point.
    /// </summary>
    protected virtual bool IsAnchored => About?.IsAnchored ?? false;

    /// <summary>What defines one of the library's methods besides its declared parameters, such as an anchor.</summary>
    private protected virtual object?[] OtherSettings => [];

    /// <summary>The same method, but with exact projections even in a relaxed problem.</summary>
    public Method Exact()
    {
        var copy = (Method)MemberwiseClone();
        copy.IsExact = true;
        return copy;
    }

    /// <summary>The same method under another label.</summary>
    public Method Labelled(string label)
    {
        var copy = (Method)MemberwiseClone();
        copy.label = Guard.NotNull(label);
        return copy;
    }

    /// <summary>
    /// Runs the method, by default until <see cref="Stop.Solved"/>. A cancelled run returns its last iterate.
    /// </summary>
    public Run Solve(
        Problem problem, Stop? stop = null, Recording? record = null, CancellationToken cancellation = default)
    {
        var run = SolveQuietly(problem, stop, record, cancellation);
        if (run.Warnings.Count > 0) Driver.Warned?.Invoke(run);
        return run;
    }

    /// <summary>The label and the parameters.</summary>
    public override string ToString()
    {
        var settings = declared.Select(parameter => $"{parameter.Name}: {parameter.Value}");
        return declared.Count == 0 ? Label : $"{Label}({string.Join(", ", settings)})";
    }

    /// <summary>For callers that show the warnings of many runs together.</summary>
    internal Run SolveQuietly(
        Problem problem, Stop? stop, Recording? record, CancellationToken cancellation = default) =>
        Driver.Solve(this, Guard.NotNull(problem), stop ?? Stop.Solved(), record ?? new(), cancellation);

    internal Step BeginRun(Problem problem)
    {
        if (!IsUsersOwn) return Begin(problem);
        VectorPool.Expose(this, madeAt);
        var step = Begin(problem) ?? throw new InvalidOperationException($"Begin of {Name} returned no step.");
        VectorPool.Current?.Watch(step);
        return step;
    }

    /// <summary>A step length. By the papers' convention it is 0 where its denominator is.</summary>
    protected static double Ratio(double numerator, double denominator) => Arithmetic.Ratio(numerator, denominator);

    /// <summary>Called once a run. Variables declared here, such as an earlier iterate, are that run's own.</summary>
    protected abstract Step Begin(Problem problem);

    private protected Parameter Declare(Parameter parameter)
    {
        declared.Add(parameter);
        return parameter;
    }

    /// <summary>A positive parameter that has a default which depends on the problem.</summary>
    private protected Parameter? DeclareIfGiven(string name, Sequence? value) =>
        value is null ? null : Declare(new Parameter(name, value, Interval.Positive));

    private protected T Declare<T>(T part)
        where T : IHasParameters
    {
        declared.AddRange(part.Parameters);
        return part;
    }
}
