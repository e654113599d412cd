using System.ComponentModel;
using System.Globalization;

namespace FpspMm;

/// <summary>Lets configuration bind a budget from its text. The base class writes one, by ToString.</summary>
internal sealed class BudgetConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? Budget.Parse(text) : base.ConvertFrom(context, culture, value);
}
