<?xml version="1.0" encoding="UTF-8"?>
<!-- The cascades of model.py, written out level by level: upwards for states and sensitivities, and
     downwards for adjoints. The masses of an EMU are further right-hand sides of its level's matrix.

     In:  the weights 1 and 2, where b2 holds cumomers of weight 1
     Out: dI_dx = C1.T @ e + db2_dx1(v, x).T @ p2
          p1 = solve(lu["1"], dI_dx, "T") -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs f t">

  <xsl:variable name="suffixes" as="xs:string*" select="$levels ! f:suffix(.)"/>

  <!-- The name of the stationary cascade says what it solves for. -->
  <xsl:variable name="steady-state" as="xs:string"
                select="if (not($root/smtb:emus)) then 'solve_cumomers'
                        else if ($root/smtb:weight) then 'solve_cumomers_and_emus' else 'solve_emus'"/>

  <xsl:template name="t:stationary-cascades" expand-text="yes">
    <xsl:variable name="observed" as="xs:string+"
                  select="'C0[:, None] + C_input @ x[SOLVED:]', $suffixes ! ('C' || . || ' @ x[X' || . || ']')"/>
    <xsl:text>

def observe(x: Array) -> Array:
    """The observations y, with the columns of x."""
    y: Array = {f:sum($observed)}
    return y


def {$steady-state}(
    v: Array, x_input: Array, dilution: Array | None = None
) -> tuple[Array, Factors]:
    """The stationary cascade: -M_k x_k = b_k. Returns x and the factors of each -M_k.

    `dilution` is a flux of unlabelled material through each pool. A tiny one keeps M_k regular
    where nothing else flows through a pool.
    """
    dilution = np.zeros(len(POOLS)) if dilution is None else dilution
    x = runtime.state(SOLVED, x_input)
    lu: Factors = {{}}
</xsl:text>
    <xsl:for-each select="$suffixes">
      <xsl:text>    lu["{.}"] = splu(M{.}.shifted(v, dilution[POOL{.}]), **SPLU)&#10;</xsl:text>
      <xsl:text>    x[X{.}] = solve(lu["{.}"], b{.}(v, x))&#10;</xsl:text>
    </xsl:for-each>
    <xsl:text>    return x, lu


def sensitivities(
    v: Array, x: Array, lu: Factors, dv: Array, dx_input: Array | None = None
) -> Array:
    """dy along each column of dv: -M_k dx_k = df_k/dv dv + sum of db_k/dx_l dx_l, l below k.

    If the inputs move too, dx_input adds its term. Its direct part, C_input dx_input, is left out.
    """
</xsl:text>
    <xsl:for-each select="$levels">
      <xsl:variable name="k" as="xs:string" select="f:suffix(.)"/>
      <xsl:text>    g = {f:sum(('df' || $k || '_dv(x) @ dv', f:from-below(.)))}&#10;</xsl:text>
      <xsl:call-template name="t:from-inputs"/>
      <xsl:text>    dx{$k} = solve(lu["{$k}"], g)&#10;</xsl:text>
    </xsl:for-each>
    <xsl:text>    return {f:sum($suffixes ! ('C' || . || ' @ dx' || .))}


def adjoint(v: Array, x: Array, lu: Factors, e: Array, dI_dinput: Array | None = None) -> Array:
    """dI/dv from e = dI/dy: -M_k' p_k = C_k' e + sum of db_l/dx_k' p_l, l above k.

    The third axis of e runs over several functions I, which makes this the matrix adjoint.
    If dI_dinput is given, what the inputs do to I through the cascade is added to it.
    """
</xsl:text>
    <xsl:for-each select="reverse($levels)">
      <xsl:variable name="k" as="xs:string" select="f:suffix(.)"/>
      <xsl:text>    dI_dx = {f:sum(('C' || $k || '.T @ e', f:from-above(.)))}&#10;</xsl:text>
      <xsl:text>    p{$k} = solve(lu["{$k}"], dI_dx, "T")&#10;</xsl:text>
    </xsl:for-each>
    <xsl:call-template name="t:to-inputs"/>
    <xsl:text>    return {$flux-gradient}&#10;</xsl:text>
  </xsl:template>

  <xsl:template name="t:time-course-cascades" expand-text="yes">
    <xsl:text>

def time_course(
    v: Array, m: Array, x_input: Array, x_start: Array, steps: Steps
) -> tuple[Array, dict[str, Stepper]]:
    """The cascade in time. Returns x, and for each level the stepper that holds its factors.

    A level is linear once the lower ones are known at all times, so it goes through all steps
    before the next one starts. x_start has a column for each experiment.
    """
    x, start = runtime.state(SOLVED, x_input), x_start[..., None]
    stepper: dict[str, Stepper] = {{}}
</xsl:text>
    <xsl:for-each select="$suffixes">
      <xsl:text>    stepper["{.}"] = make_stepper(M{.}, v, m[POOL{.}], steps)&#10;</xsl:text>
      <xsl:text>    x[X{.}] = stepper["{.}"].forward(b{.}(v, x)[..., None], start[X{.}])[..., 0]&#10;</xsl:text>
    </xsl:for-each>
    <xsl:text>    return x, stepper


def time_course_sensitivities(
    v: Array, x: Array, rate: Array, steps: Steps, stepper: dict[str, Stepper],
    dv: Array, dm: Array, dx_start: Array, dx_input: Array | None = None,
) -> Array:
    """dy at the sample times along each direction, by the same steps. rate is dx/dt."""
</xsl:text>
    <xsl:for-each select="$levels">
      <xsl:variable name="k" as="xs:string" select="f:suffix(.)"/>
      <xsl:text>    g = {f:sum(('df' || $k || '_dv(x) @ dv', f:from-below(.)))}&#10;</xsl:text>
      <xsl:call-template name="t:from-inputs"/>
      <xsl:text>    g -= rate[X{$k}, :, None] * dm[POOL{$k}, None]&#10;</xsl:text>
      <xsl:text>    dx{$k} = stepper["{$k}"].forward(g, dx_start[X{$k}])&#10;</xsl:text>
    </xsl:for-each>
    <xsl:text>    return {f:sum($suffixes ! ('C' || . || ' @ dx' || . || '[:, steps.sampled]'))}


def time_course_adjoint(
    v: Array, x: Array, rate: Array, steps: Steps, stepper: dict[str, Stepper],
    e: Array, dI_dinput: Array | None = None,
) -> tuple[Array, Array, Array]:
    """dI/dv, dI/dm and dI/dx_start from e = dI/dy: the exact adjoint of the steps taken."""
    dI_dm = np.zeros((len(POOLS), e.shape[2]))
    dI_dstart = np.zeros((SOLVED, steps.experiments, e.shape[2]))
</xsl:text>
    <xsl:for-each select="reverse($levels)">
      <xsl:variable name="k" as="xs:string" select="f:suffix(.)"/>
      <xsl:text>    dI_dx = {f:sum(('steps.spread(C' || $k || '.T @ e)', f:from-above(.)))}&#10;</xsl:text>
      <xsl:text>    p{$k} = stepper["{$k}"].backward(dI_dx, dI_dstart[X{$k}])&#10;</xsl:text>
      <xsl:text>    np.subtract.at(dI_dm, POOL{$k}, np.einsum("ic,icj->ij", rate[X{$k}], p{$k}))&#10;</xsl:text>
    </xsl:for-each>
    <xsl:call-template name="t:to-inputs"/>
    <xsl:text>    return {$flux-gradient}, dI_dm, dI_dstart&#10;</xsl:text>
  </xsl:template>

  <!-- What a change of the inputs adds to the source of a level that they feed. -->
  <xsl:template name="t:from-inputs" as="text()*" expand-text="yes">
    <xsl:context-item as="element()" use="required"/>
    <xsl:if test="*/smtb:db_dinput">
      <xsl:text>    if dx_input is not None:&#10;</xsl:text>
      <xsl:text>        g += db{f:suffix(.)}_dinput(v, x) @ dx_input&#10;</xsl:text>
    </xsl:if>
  </xsl:template>

  <!-- The same matrices, transposed. -->
  <xsl:template name="t:to-inputs" as="text()*" expand-text="yes">
    <xsl:if test="$levels/*/smtb:db_dinput">    if dI_dinput is not None:&#10;</xsl:if>
    <xsl:for-each select="$levels[*/smtb:db_dinput] ! f:suffix(.)">
      <xsl:text>        dI_dinput += db{.}_dinput(v, x).T @ p{.}&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>

  <xsl:variable name="flux-gradient" as="xs:string" select="f:sum($suffixes ! ('df' || . || '_dv(x).T @ p' || .))"/>

  <!-- What the sensitivities of the lower levels add to the source of $level. -->
  <xsl:function name="f:from-below" as="xs:string*">
    <xsl:param name="level" as="element()"/>
    <xsl:sequence select="for $l in f:levels-below($level) ! f:suffix(.)
                          return 'db' || f:suffix($level) || '_dx' || $l || '(v, x) @ dx' || $l"/>
  </xsl:function>

  <!-- What the adjoints of the higher levels add to that of $level: the same matrices, transposed. -->
  <xsl:function name="f:from-above" as="xs:string*">
    <xsl:param name="level" as="element()"/>
    <xsl:sequence select="for $l in $levels[f:levels-below(.) intersect $level] ! f:suffix(.)
                          return 'db' || $l || '_dx' || f:suffix($level) || '(v, x).T @ p' || $l"/>
  </xsl:function>
</xsl:stylesheet>
