namespace VRNotebooks;

/// <summary>What a method changes. The pipeline takes the methods in this order, whatever the order of calls.</summary>
internal enum Stage
{
    /// <summary>Restates the model in other inputs.</summary>
    Inputs,

    /// <summary>Replaces the model by another with the same mean.</summary>
    Model,

    /// <summary>Draws the inputs from another law, and weighs the values.</summary>
    Weights,

    /// <summary>Places the points.</summary>
    Points,

    /// <summary>Gives each point a partner.</summary>
    Pairs,

    /// <summary>Subtracts something whose mean is 0.</summary>
    Corrections,

    /// <summary>Turns means into something else of the model's law.</summary>
    Functional,

    /// <summary>Chooses the other methods.</summary>
    Choice,
}

/// <summary>A formula that is sampled in place of the model, and what messages call it.</summary>
internal sealed record StandIn(RandomVariable Formula, string Description);

/// <summary>
/// A way to reduce variance, with its settings. A method overrides the few members that it needs, and the others do
/// nothing. It never changes, so threads can share it: a pilot's findings go into a new copy.
/// </summary>
internal abstract record Method
{
    public abstract Stage Stage { get; }

    /// <summary>Its part of the estimator's name, such as "antithetic"; null for none.</summary>
    public abstract string? Name { get; }

    /// <summary>What goes before the whole of the estimator's name.</summary>
    public virtual string Heading => "";

    // What it brings to the recipe.

    /// <summary>Formulas of its own, which are sampled beside the models.</summary>
    public virtual IEnumerable<RandomVariable> Formulas => [];

    /// <summary>The inputs that its settings refer to, which therefore cannot be replaced.</summary>
    public virtual IReadOnlyList<RandomVariable> NamedInputs => [];

    public virtual StandIn? StandIn => null;

    /// <summary>How it gives each point a partner, if it does.</summary>
    public virtual Pairing? Pairing => null;

    /// <summary>Whether the sampled values carry weights.</summary>
    public virtual bool Weighs => false;

    /// <summary>Whether it subtracts something from the sampled values.</summary>
    public virtual bool Corrects => false;

    /// <summary>Whether its error can fall faster than 1 / sqrt(n).</summary>
    public virtual bool MayConvergeFaster => false;

    /// <summary>This method with each of its formulas replaced by its image.</summary>
    public virtual Method Restated(Func<RandomVariable, RandomVariable> image) => this;

    /// <summary>Refuses company that makes no sense. It is asked again whenever a method is added.</summary>
    public virtual void Check(Recipe recipe)
    {
    }

    // Its moves, in the order in which a run makes them.

    /// <summary>Changes what is sampled.</summary>
    public virtual Integrand Rewrite(Integrand integrand) => integrand;

    /// <summary>Runs a pilot that the run depends on, and returns this method with what the pilot found.</summary>
    public virtual Method Pilot(Experiment experiment) => this;

    /// <summary>Tests what the user has claimed, on a pilot that can only warn.</summary>
    public virtual void Verify(Experiment experiment)
    {
    }

    /// <summary>Turns tallied means into the wanted ones. The last method to rewrite is the first to finish.</summary>
    public virtual Outcome Finish(Outcome outcome) => outcome;

    /// <summary>Looks for its own ways of failing, in a sample that has some spread.</summary>
    public virtual IEnumerable<EstimateWarning> Diagnose(Diagnosis diagnosis) => [];

    /// <summary>What to try about a warning that any method can get, if this one may be the cause.</summary>
    public virtual string? Remedy(WarningKind kind, Recipe recipe) => null;

    /// <summary>The part of an estimate that rounding leaves in doubt, given the error that the sample shows.</summary>
    public virtual double Rounding(double sampledError) => 0;

    /// <summary>Adds its own figures to the estimate of one model, or of a function of means if that is null.</summary>
    public virtual Estimate Report(Estimate estimate, Outcome outcome, int? model) => estimate;
}

/// <summary>
/// Something of the model's law that is wanted in place of its mean, as a quantile is. It is found from the means of
/// other formulas, to which the recipe's methods apply, so it directs the run itself.
/// </summary>
internal abstract record Functional : Method
{
    public sealed override Stage Stage => Stage.Functional;

    public sealed override string? Name => null;

    /// <summary>What it is, such as "the 0.99-quantile".</summary>
    public abstract string Description { get; }

    /// <summary>The run of a recipe that holds it.</summary>
    public abstract Outcome Run(Recipe recipe, long n, Request request);

    /// <summary>The points of that run.</summary>
    public abstract Design DesignOf(Recipe recipe, long n, Request request);
}

/// <summary>A method that chooses other methods afresh for each run.</summary>
internal abstract record Chooser : Method
{
    public sealed override Stage Stage => Stage.Choice;

    /// <summary>The recipe to run in place of this one.</summary>
    public abstract Recipe Choose(Recipe recipe, long n, Request request);
}
