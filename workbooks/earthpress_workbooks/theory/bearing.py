"""Bearing resistance, as in `earthpress.methods.bearing`."""

from earthpress_workbooks.theory.recipe import Check, Recipe

DRAINED = Recipe(
    {
        "tan_phi": "TAN(RADIANS(phi))",
        "n_q": "EXP(PI()*tan_phi)*TAN(RADIANS(45+phi/2))^2",
        "upright": "MAX(1-horizontal/(vertical+b*c/tan_phi),0)",
        "i_q": "upright^((2+ratio)/(1+ratio))",
        "s_q": "1+ratio*SIN(RADIANS(phi))",
        "from_c": "c*(s_q*n_q-1)/tan_phi*MAX(i_q-(1-i_q)/(n_q-1),0)",
        "from_weight": "gamma*b*(n_q-1)*tan_phi*(1-0.3*ratio)*i_q*upright",
    },
    "from_c+q*n_q*s_q*i_q+from_weight",
)

UNDRAINED = Recipe(
    {"i_c": "(1+SQRT(MAX(1-horizontal/b/su,0)))/2"},
    "(PI()+2)*su*(1+0.2*ratio)*i_c+q",
    (Check("horizontal<=b*su", "The base slides under this horizontal load."),),
)

RECIPES = {"bearing_drained": DRAINED, "bearing_undrained": UNDRAINED}
