using System.Collections.Immutable;

namespace VRNotebooks;

/// <summary>The models and the methods chosen for them. It records no order of calls, so none matters.</summary>
internal sealed class Recipe
{
    private Integrand? integrand;
    private CompiledIntegrand? compiled;

    /// <param name="models">The formulas whose means are wanted.</param>
    /// <param name="label">What the estimator is called before any method is added.</param>
    public Recipe(ImmutableArray<RandomVariable> models, string? label = null)
        : this(models, label, function: null, methods: [])
    {
    }

    private Recipe(
        ImmutableArray<RandomVariable> models, string? label, Func<double[], double>? function, IEnumerable<Method> methods)
    {
        Models = models;
        Label = label;
        Function = function;
        Methods = [.. methods.OrderBy(method => method.Stage).ThenBy(TypeName, StringComparer.Ordinal)];
        Scheme = Find<Scheme>() ?? Scheme.Independent;

        Pairing = Methods.Select(method => method.Pairing).FirstOrDefault(pairing => pairing is not null);
        StandIn = Methods.Select(method => method.StandIn).FirstOrDefault(standIn => standIn is not null);
        IsWeighted = Methods.Any(method => method.Weighs);
        IsCorrected = Methods.Any(method => method.Corrects);

        static string TypeName(Method method) => method.GetType().Name;
    }

    public ImmutableArray<RandomVariable> Models { get; }

    public string? Label { get; }

    /// <summary>What is wanted of the models' means, if not simply the first.</summary>
    public Func<double[], double>? Function { get; }

    /// <summary>At most one of each type, in the order of their stages.</summary>
    public ImmutableArray<Method> Methods { get; }

    public Scheme Scheme { get; }

    public Pairing? Pairing { get; }

    public StandIn? StandIn { get; }

    public bool IsWeighted { get; }

    public bool IsCorrected { get; }

    /// <summary>Whether the sampled values are the formulas' own, with no weight and no correction.</summary>
    public bool IsBare => !IsWeighted && !IsCorrected;

    /// <summary>The formulas that are sampled for the means: the models, or what stands in for them.</summary>
    public ImmutableArray<RandomVariable> Sampled => StandIn is null ? Models : [StandIn.Formula];

    /// <summary>
    /// Every formula that a run evaluates: the sampled ones, then the methods' own, from the last stage to the first.
    /// Inputs are numbered in this order, so it is a part of what a seed means.
    /// </summary>
    public RandomVariable[] Evaluated => [.. Sampled, .. Methods.Reverse().SelectMany(method => method.Formulas)];

    /// <summary>Every formula that the recipe holds.</summary>
    public RandomVariable[] Formulas => [.. Models.Concat(Evaluated).Distinct()];

    /// <summary>The methods in words.</summary>
    public string Name
    {
        get
        {
            IEnumerable<string?> names = Methods.Select(method => method.Name).Prepend(Label);
            string mix = string.Join(" + ", names.OfType<string>().Distinct().DefaultIfEmpty("plain"));
            return string.Concat(Methods.Select(method => method.Heading)) + mix;
        }
    }

    /// <summary>What is sampled, once every method has rewritten it.</summary>
    public Integrand Integrand => integrand ??= Integrand.Of(this);

    public CompiledIntegrand Compiled => compiled ??= new(Integrand, Scheme.SortKeys);

    public TMethod? Find<TMethod>() where TMethod : Method => Methods.OfType<TMethod>().FirstOrDefault();

    /// <summary>With this method, in place of any earlier one of its type.</summary>
    public Recipe With(Method method)
    {
        IEnumerable<Method> others = Methods.Where(other => other.GetType() != method.GetType());
        return new(Models, Label, Function, others.Append(method));
    }

    public Recipe Keeping(Func<Method, bool> keep) => new(Models, Label, Function, Methods.Where(keep));

    public Recipe WithModels(ImmutableArray<RandomVariable> models) => new(models, Label, Function, Methods);

    public Recipe WithFunction(Func<double[], double> function) => new(Models, Label, function, Methods);

    /// <summary>With inputs replaced in all its formulas. What the formulas shared, they still share.</summary>
    public Recipe Restated(Func<RandomVariable, RandomVariable> replaceInput)
    {
        Dictionary<RandomVariable, RandomVariable> images = Formula.Images(Formulas, replaceInput);
        IEnumerable<Method> methods = Methods.Select(method => method.Restated(formula => images[formula]));
        return new([.. Models.Select(model => images[model])], Label, Function, methods);
    }

    /// <summary>Refuses a mix of methods that makes no sense.</summary>
    public void Check()
    {
        foreach (Method method in Methods)
            method.Check(this);

        RandomVariable[] leading = Scheme.Leading;
        if (leading.Length > 0 && !leading.Any(InputsThatMatter().Contains))
            throw UnusedInput(leading[0], "spreading it evenly gains nothing");
    }

    /// <summary>The inputs that the answer depends on. One that only a correction uses is not among them.</summary>
    public HashSet<RandomVariable> InputsThatMatter()
    {
        IEnumerable<Method> shaping = Methods.Where(method => method.Stage < Stage.Corrections);
        return [.. Formula.InputsOf([.. Sampled, .. shaping.SelectMany(method => method.Formulas)])];
    }

    /// <summary>The refusal of a method that is aimed at an input on which the answer does not depend.</summary>
    public ArgumentException UnusedInput(RandomVariable input, string consequence)
    {
        string subject = StandIn is null ? "The model" : $"{StandIn.Description}, which is sampled in place of the model,";
        return new($"{subject} does not depend on this {input}, so {consequence}. "
            + "Pass the very variable that it was built from: each call of a law makes a new input.");
    }
}
