package io.odestream.schemas.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.odestream.solver.LinearAnalysis;
import io.odestream.solver.Notation;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Response;
import io.odestream.solver.model.Term;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes straight to a generator, which starts in a fraction of the time that an object mapper needs. */
final class EventWriter {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final JsonGenerator json;

    private EventWriter(JsonGenerator json) {
        this.json = json;
    }

    interface ValueWriter<T> {
        void write(T value) throws IOException;
    }

    /** One object with the given fields. */
    static String text(ValueWriter<EventWriter> fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            fields.write(new EventWriter(json));
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    void savedModel(Model model) throws IOException {
        json.writeNumberField("formatVersion", EventJson.FORMAT_VERSION);
        model(model);
    }

    void responses(Model model) throws IOException {
        objects("responses", LinearAnalysis.responses(model), response -> {
            json.writeStringField("state", response.state());
            json.writeStringField("input", response.input());
            json.writeStringField("text", Notation.response(response));
            json.writeStringField("kind", response.kind().name());
            figure("gain", response.gain());
            figure("deadTime", response.deadTime());
            objects("timeConstants", response.timeConstants(), this::figure);
            objects("oscillations", response.oscillations(), pair -> {
                figure("frequency", pair.frequency());
                figure("damping", pair.damping());
            });
            array("numerator", response.numerator(), this::number);
            array("denominator", response.denominator(), this::number);
        });
    }

    private void figure(String name, Response.Figure figure) throws IOException {
        json.writeObjectFieldStart(name);
        figure(figure);
        json.writeEndObject();
    }

    private void figure(Response.Figure figure) throws IOException {
        number("value", figure.value());
        number("stdError", figure.stdError());
    }

    void event(String asset, Event event) throws IOException {
        json.writeStringField("type", event instanceof Alert ? "alert" : "model");
        json.writeStringField("asset", asset);
        time("time", event.time());
        if (event instanceof Alert alert) {
            json.writeStringField("id", EventJson.alertId(asset, alert));
            alert(alert);
        } else if (event instanceof ModelUpdate update) {
            json.writeStringField("phase", update.phase().name());
            number("horizon", update.horizon());
            savedModel(update.model());
            coverage(update.coverage());
        }
    }

    private void model(Model model) throws IOException {
        json.writeStringField("status", model.status().name());
        objects("equations", model.equations(), this::equation);
        array("inputs", model.inputs(), json::writeString);
        json.writeStringField("inputShape", model.inputShape().name());
        json.writeObjectFieldStart("state");
        for (Map.Entry<String, Double> state : model.state().entrySet()) {
            number(state.getKey(), state.getValue());
        }
        json.writeEndObject();
        objects("fit", model.fit(), this::fit);
        objects("notes", model.notes(), note -> {
            json.writeStringField("kind", note.kind().name());
            json.writeStringField("text", note.text());
        });
        array("covariance", model.covariance(), row -> {
            json.writeStartArray();
            for (double entry : row) {
                number(entry);
            }
            json.writeEndArray();
        });
    }

    private void coverage(Coverage coverage) throws IOException {
        array("watched", coverage.watched(), json::writeString);
        objects("unwatched", coverage.unwatched(), unwatched -> {
            json.writeStringField("signal", unwatched.signal());
            json.writeStringField("reason", unwatched.reason());
        });
        objects("relations", coverage.relations(), relation -> {
            json.writeStringField("signal", relation.signal());
            json.writeStringField("text", Notation.relation(relation));
            objects("terms", relation.terms(), this::term);
            array("drivers", relation.drivers(), json::writeString);
            number("noise", relation.noise());
        });
    }

    private void equation(Equation equation) throws IOException {
        json.writeStringField("state", equation.state());
        json.writeNumberField("order", equation.order());
        json.writeStringField("text", Notation.text(equation));
        objects("terms", equation.terms(), this::term);
    }

    private void term(Term term) throws IOException {
        json.writeStringField("term", term.term());
        number("coefficient", term.coefficient());
        number("stdError", term.stdError());
        json.writeStringField("form", term.form());
        objects("constants", term.constants(), constant -> {
            number("value", constant.value());
            number("stdError", constant.stdError());
            array("covariance", constant.covariance(), this::number);
        });
        Term.Stability stability = term.stability();
        if (stability != null) {
            json.writeObjectFieldStart("stability");
            number("latest", stability.latest());
            number("variation", stability.variation());
            json.writeBooleanField("steady", stability.steady());
            json.writeEndObject();
        }
    }

    private void fit(Fit fit) throws IOException {
        json.writeStringField("state", fit.state());
        number("rmse", fit.rmse());
        number("r2", fit.r2());
        number("noise", fit.noise());
        number("freeRunRmse", Objects.requireNonNullElse(fit.freeRunRmse(), Double.NaN));
    }

    private void alert(Alert alert) throws IOException {
        json.writeStringField("kind", alert.kind().name());
        json.writeNumberField("incident", alert.incident());
        time("onset", alert.onset());
        json.writeStringField("message", alert.message());
        number("evidence", alert.evidence());
        objects("added", alert.added(), term -> place(term.state(), term.term()));
        objects("removed", alert.removed(), term -> place(term.state(), term.term()));
        objects("drifted", alert.drifted(), drift -> {
            place(drift.state(), drift.term());
            number("before", drift.before());
            number("after", drift.after());
            json.writeNumberField("constant", drift.constant());
        });
        objects("before", alert.before(), this::equation);
        objects("after", alert.after(), this::equation);
        Alert.Fault fault = alert.fault();
        json.writeStringField("signal", alert.signal());
        json.writeStringField("fault", fault == null ? null : fault.name());
        array("signals", alert.signals(), json::writeString);
    }

    private void place(String state, String term) throws IOException {
        json.writeStringField("state", state);
        json.writeStringField("term", term);
    }

    private <T> void objects(String name, List<T> items, ValueWriter<T> fields) throws IOException {
        array(name, items, item -> {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        });
    }

    private <T> void array(String name, List<T> items, ValueWriter<T> element) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            element.write(item);
        }
        json.writeEndArray();
    }

    /** Without an exponent, so that seconds since the epoch look like what was sent. */
    private void time(String name, double time) throws IOException {
        json.writeFieldName(name);
        if (Double.isFinite(time)) {
            json.writeNumber(BigDecimal.valueOf(time).toPlainString());
        } else {
            json.writeNull();
        }
    }

    private void number(String name, double value) throws IOException {
        json.writeFieldName(name);
        number(value);
    }

    private void number(double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }
}
