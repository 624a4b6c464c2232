<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceName" val="Sample Italian multilevel lexicon"/>
    <feat att="description" val="Made-up frames, multiwords and noun classes in one Italian lexicon."/>
    <feat att="modalityType" val="writtenLanguage"/>
    <feat att="availability" val="available-restrictedUse"/>
    <feat att="license" val="CC-BY-3.0"/>
    <feat att="restrictionsOfUse" val="attribution"/>
    <feat att="attributionText" val="Example Lexicon Group, sample lexica"/>
    <feat att="distributionAccessMedium" val="downloadable"/>
    <feat att="foreseenUse" val="nlpApplication"/>
    <feat att="email" val="lexica@example.org"/>
    <feat att="organisationName" val="Example Lexicon Group"/>
    <feat att="contactSurname" val="Lexicon Desk"/>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="domain" val="labour"/>
    <feat att="originalSource" val="made-up data"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="encodingLevel" val="syntax"/>
    <feat att="encodingLevel" val="morphology"/>
    <feat att="encodingLevel" val="semantics"/>
    <feat att="languageID" val="it"/>
    <feat att="version" val="1.0"/>
    <feat att="languageName" val="Italian"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="size" val="7"/>
    <feat att="sizeUnit" val="entry"/>
    <LexicalEntry id="le_1">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="assumere"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.81"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_2">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.07"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_2">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="informare"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="scf_1">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.46"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="scf_3">
        <feat att="aux" val="avere"/>
        <feat att="freq" val="0.38"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="le_3">
      <feat att="entryType" val="Singleword"/>
      <feat att="partOfSpeech" val="s"/>
      <feat att="absoluteFrequency" val="1930"/>
      <Lemma>
        <feat att="writtenForm" val="datore"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.82"/>
        <feat att="hum" val="0.89"/>
        <feat att="loc" val="-0.77"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_4">
      <feat att="entryType" val="Singleword"/>
      <feat att="partOfSpeech" val="s"/>
      <feat att="absoluteFrequency" val="8214"/>
      <Lemma>
        <feat att="writtenForm" val="luogo"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.64"/>
        <feat att="hum" val="-0.71"/>
        <feat att="loc" val="0.94"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_5">
      <feat att="entryType" val="Singleword"/>
      <feat att="partOfSpeech" val="e"/>
      <Lemma>
        <feat att="writtenForm" val="di"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_6">
      <feat att="entryType" val="Singleword"/>
      <feat att="partOfSpeech" val="s"/>
      <feat att="absoluteFrequency" val="96410"/>
      <Lemma>
        <feat att="writtenForm" val="lavoro"/>
      </Lemma>
      <Sense>
        <feat att="event" val="0.61"/>
        <feat att="hum" val="-0.58"/>
        <feat att="loc" val="0.08"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <!-- One entry on all three levels: components, classes and a frame. -->
    <LexicalEntry id="le_7">
      <feat att="entryType" val="Multiword"/>
      <feat att="partOfSpeech" val="s"/>
      <feat att="MWEPattern" val="s+e+s"/>
      <feat att="absoluteFrequency" val="1876"/>
      <feat att="logLikelihood" val="4410.6"/>
      <feat att="domain" val="labour"/>
      <Lemma>
        <feat att="writtenForm" val="luogo di lavoro"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="le_4">
          <feat att="rank" val="0"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="luogo"/>
          <feat att="writtenForm" val="luogo"/>
        </Component>
        <Component entry="le_5">
          <feat att="rank" val="1"/>
          <feat att="partOfSpeech" val="e"/>
          <feat att="lemma" val="di"/>
          <feat att="writtenForm" val="di"/>
        </Component>
        <Component entry="le_6">
          <feat att="rank" val="2"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="lavoro"/>
          <feat att="writtenForm" val="lavoro"/>
        </Component>
      </ListOfComponents>
      <Sense>
        <feat att="event" val="-0.69"/>
        <feat att="hum" val="-0.75"/>
        <feat att="loc" val="0.9"/>
        <feat att="domain" val="labour"/>
      </Sense>
      <SyntacticBehaviour subcategorizationFrames="scf_4">
        <feat att="freq" val="0.14"/>
        <feat att="domain" val="labour"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <SubcategorizationFrame id="scf_1">
      <feat att="scf-type" val="@obj"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="obj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_2">
      <feat att="scf-type" val="@subj"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_3">
      <feat att="scf-type" val="@obj@comp-di"/>
      <SyntacticArgument>
        <feat att="position" val="0"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="subj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="obj"/>
        <feat att="realization" val="NP"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="position" val="2"/>
        <feat att="optionality" val="no"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="PP_di"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="scf_4">
      <feat att="scf-type" val="@comp-di"/>
      <SyntacticArgument>
        <feat att="position" val="1"/>
        <feat att="optionality" val="yes"/>
        <feat att="function" val="comp"/>
        <feat att="realization" val="PP_di"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
  </Lexicon>
</LexicalResource>
