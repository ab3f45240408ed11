namespace Sfp;

/// <summary>A method that does something before or after the step of another.</summary>
internal sealed class Wrapper : Method
{
    private readonly Method inner;
    private readonly Around around;
    private readonly object?[] settings;

    /// <summary>Wraps a method.</summary>
    /// <param name="inner">The method.</param>
    /// <param name="facts">What the wrapped method is.</param>
    /// <param name="parameters">The wrapper's own parameters.</param>
    /// <param name="settings">What else defines it.</param>
    /// <param name="around">Its step.</param>
    public Wrapper(Method inner, MethodFacts facts, Parameter[] parameters, object?[] settings, Around around)
        : base(facts)
    {
        RequireWrappable(inner);
        (this.inner, this.around, this.settings, IsExact) = (inner, around, settings, inner.IsExact);
        foreach (var parameter in inner.Declared) Declare(parameter);
        foreach (var parameter in parameters) Declare(parameter);
    }

    public delegate Vec Around(Vec x, Local local, Step inner);

    private protected override object?[] OtherSettings => [inner, .. settings];

    public static void RequireWrappable(Method method)
    {
        if (method.About is not { CanBeWrapped: false }) return;
        string cause = $"{method.Name} must step from its own last iterate, so it cannot be wrapped.";
        throw new ArgumentException(cause, nameof(method));
    }

    protected override Step Begin(Problem problem)
    {
        var step = inner.BeginRun(problem);
        Vec Checked(Vec x, Local local) => Guard.Length(step(x, local), x.Length, "the step's result");
        return (x, local) => around(x, local, Checked);
    }
}
