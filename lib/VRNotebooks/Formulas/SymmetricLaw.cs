namespace VRNotebooks;

/// <summary>Centre + Scale X, for a standard X that is symmetric about 0.</summary>
internal abstract record SymmetricLaw(double Centre, double Scale) : Law
{
    public override RandomVariable Quantile(RandomVariable p) => Centre + Scale * StandardQuantile(p);

    public override RandomVariable UpperQuantile(RandomVariable q) => Centre - Scale * StandardQuantile(q);

    public override RandomVariable Distribution(RandomVariable x) => StandardDistribution((x - Centre) / Scale);

    public override RandomVariable Survival(RandomVariable x) => StandardDistribution((Centre - x) / Scale);

    protected override RandomVariable LogDensityInside(RandomVariable x) =>
        StandardLogDensity((x - Centre) * (1 / Scale)) - Math.Log(Scale);

    protected abstract RandomVariable StandardQuantile(RandomVariable p);

    protected abstract RandomVariable StandardDistribution(RandomVariable x);

    protected abstract RandomVariable StandardLogDensity(RandomVariable x);
}
