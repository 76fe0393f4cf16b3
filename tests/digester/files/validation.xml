<!DOCTYPE form-validation PUBLIC
  "-//Apache Software Foundation//DTD Commons Validator Rules Configuration 1.4.0//EN" "validator_1_4_0.dtd">
<form-validation>
  <global>
    <validator name="required" classname="library.Checks" method="isPresent" msg="errors.required"
               methodParams="java.lang.Object, org.apache.commons.validator.Field">
      <javascript><![CDATA[ function isPresent(form) { return form.length > 0; } ]]></javascript>
    </validator>
    <validator name="mask" classname="library.Checks" method="fitsMask" msg="errors.mask" depends="required"
               methodParams="java.lang.Object, org.apache.commons.validator.Field"/>
    <constant><constant-name>postcode</constant-name><constant-value>^[0-9]{5}$</constant-value></constant>
  </global>
  <formset>
    <form name="reader">
      <field property="name" depends="required" page="2"><arg key="reader.name" position="0"/></field>
    </form>
  </formset>
  <formset>
    <form name="loan" extends="reader">
      <field property="postcode" depends="required,mask">
        <msg name="mask" key="Not a postcode" resource="false"/>
        <arg name="mask" key="${var:mask}" resource="false" position="1"/>
        <var resource="false"><var-name>mask</var-name><var-value>${postcode}</var-value></var>
      </field>
    </form>
  </formset>
  <formset language="fr" country="CA">
    <constant><constant-name>postcode</constant-name><constant-value>^[A-Z][0-9][A-Z]$</constant-value></constant>
    <form name="loan">
      <field property="postcode" depends="mask">
        <var><var-name>mask</var-name><var-value>${postcode}</var-value><var-jstype>regexp</var-jstype></var>
      </field>
    </form>
  </formset>
</form-validation>
