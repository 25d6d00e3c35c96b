
<?xml version="1.0" encoding="UTF-8"?><edgarSubmission xmlns="http://www.sec.gov/edgar/nport">
<headerData><submissionType>NPORT-P</submissionType></headerData><formData>
<genInfo><seriesName>Invented Bond Fund</seriesName><repPdEnd>2024-12-31</repPdEnd><repPdDate>2024-03-31</repPdDate></genInfo>
<fundInfo><cshNotRptdInCorD>1250.50</cshNotRptdInCorD></fundInfo>
<invstOrSecs>
<invstOrSec><name>Acme &amp; Co</name><lei>N/A</lei><cusip>00777AB12</cusip>
  <balance>600000</balance><units>PA</units><curCd>USD</curCd><valUSD>591000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>CORP</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>4.63</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>Acme &amp; Co</name><lei>N/A</lei><cusip>00777AB12</cusip>
  <balance>400000</balance><units>PA</units><curCd>USD</curCd><valUSD>394000.01</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>CORP</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>4.63</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>Lake County Schools</name><lei>N/A</lei><cusip>00888CD34</cusip>
  <balance>500000</balance><units>PA</units><curCd>USD</curCd><valUSD>525000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>MUN</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>5.25</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>US Treasury Bill</name><lei>N/A</lei><cusip>912797ZZ1</cusip>
  <balance>200000</balance><units>PA</units><curCd>USD</curCd><valUSD>198000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>STIV</assetCat><issuerCat>UST</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2024-06-13</maturityDt><couponKind>None</couponKind><annualizedRt>5.2</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>Germany</name><lei>N/A</lei><cusip>000000000</cusip><identifiers><isin value="DE000TEST001"/></identifiers>
  <balance>1000000</balance><units>PA</units><currencyConditional curCd="EUR" exchangeRt="0.92"/><valUSD>1025000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>NUSS</issuerCat><invCountry>DE</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>2.5</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>Bank Floater</name><lei>N/A</lei><cusip>00999EF56</cusip>
  <balance>100000</balance><units>PA</units><curCd>USD</curCd><valUSD>100100</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>CORP</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Floating</couponKind><annualizedRt>5.25</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>US Treasury Inflation Indexed Bonds</name><lei>N/A</lei><cusip>912000TP4</cusip>
  <balance>120000</balance><units>PA</units><curCd>USD</curCd><valUSD>118000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>UST</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>5.25</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>Tech Convertible</name><lei>N/A</lei><cusip>00555GH78</cusip>
  <balance>100000</balance><units>PA</units><curCd>USD</curCd><valUSD>130000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>DBT</assetCat><issuerCat>CORP</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>5.25</annualizedRt><isDefault>N</isDefault><isMandatoryConvrtbl>N</isMandatoryConvrtbl></debtSec></invstOrSec>
<invstOrSec><name>Mortgage Pool</name><lei>N/A</lei><cusip>00444JK90</cusip>
  <balance>100000</balance><units>PA</units><curCd>USD</curCd><valUSD>95000</valUSD><payoffProfile>Long</payoffProfile>
  <assetCat>ABS-MBS</assetCat><issuerCat>USGSE</issuerCat><invCountry>US</invCountry>
  <debtSec><maturityDt>2030-06-15</maturityDt><couponKind>Fixed</couponKind><annualizedRt>5.25</annualizedRt><isDefault>N</isDefault></debtSec></invstOrSec>
<invstOrSec><name>Cash Fund</name><cusip>00333LM12</cusip><balance>5000</balance><units>NS</units><curCd>USD</curCd><valUSD>5000</valUSD>
  <assetCat>STIV</assetCat><securityLending><isCashCollateral>N</isCashCollateral></securityLending></invstOrSec>
<invstOrSec><name>Note Future</name><balance>-3</balance><units>NC</units><curCd>USD</curCd><valUSD>-700</valUSD><assetCat>DIR</assetCat></invstOrSec>
<invstOrSec><name>Acme Shares</name><balance>10</balance><units>NS</units><curCd>USD</curCd><valUSD>900</valUSD><assetCat>EC</assetCat></invstOrSec>
</invstOrSecs></formData></edgarSubmission>
